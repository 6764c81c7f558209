import { Result, type Uploader } from 'cellway'
import type { CoverImage } from './table'

/** Stands in for `covers` where sharp cannot run, as in a story. Every version is the upload itself. */
export const memoryCovers: Uploader<CoverImage> = {
  async store(upload) {
    const { name, type, size } = upload
    const file = { key: name, url: URL.createObjectURL(upload), type, bytes: size, width: 400, height: 400 }
    return Result.ok({ name, versions: { original: file, thumb: file, large: file } })
  },
  delete: async ({ versions }) => URL.revokeObjectURL(versions.original.url),
}
