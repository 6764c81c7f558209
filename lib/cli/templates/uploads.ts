import { code } from './code.ts'

/** What all `image` fields share. */
export const UPLOAD_FILES = {
  'concepts/application/uploads/image.ts': code`
import type { Uploader } from 'cellway'
import type { StoredImage } from 'cellway/image'

export type UploadedImage = StoredImage<'thumb' | 'large'>

declare module 'cellway' {
  interface Services {
    imageUploads: Uploader<UploadedImage>
  }
}

// A whole form must also fit the bodySizeLimit in Next's config.
export const MAX_IMAGE_BYTES = 8_000_000
export const IMAGE_HINT = 'JPEG, PNG, WebP, AVIF or GIF, up to 8 MB.'`,

  'concepts/application/uploads/storage.ts': code`
import { diskStorage, imageUploader } from 'cellway/image'

// Instances must share this folder, or else a FileStorage of your own. Under a basePath, start the url with it.
export const storage = diskStorage({
  folder: \`\${process.env.DATA_DIR || '.data'}/uploads\`,
  url: '/uploads/images',
})

export const imageUploads = imageUploader({
  storage,
  versions: {
    thumb: { width: 240, height: 240, fit: 'inside' },
    large: { width: 1200, height: 1200, fit: 'inside' },
  },
})`,

  'concepts/application/uploads/memory.ts': code`
import { Result, type Uploader } from 'cellway'
import type { UploadedImage } from './image'

function imageAt(url: string, name: string): UploadedImage {
  const file = { key: name, url, type: 'image/png', bytes: 0, width: 240, height: 240 }
  return { name, versions: { original: file, thumb: file, large: file } }
}

const SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0" fill="teal"/></svg>'

export const placeholderImage = imageAt(\`data:image/svg+xml,\${encodeURIComponent(SQUARE)}\`, 'sample')

/** For stories and tests, where every version is the upload itself. */
export const memoryUploads: Uploader<UploadedImage> = {
  store: async (file) => Result.ok(imageAt(URL.createObjectURL(file), file.name)),
  delete: async () => {},
}`,

  'concepts/application/uploads/picture.tsx': code`
import Image from 'next/image'
import type { UploadedImage } from './image'

type Props = { of: UploadedImage | null; alt: string; version?: 'thumb' | 'large' }

export function Picture({ of: image, alt, version = 'large' }: Props) {
  if (!image) return '–'
  const { url, width, height } = image.versions[version]
  // Each version was encoded at its size when it was uploaded.
  return <Image className="cw-picture" src={url} width={width} height={height} alt={alt} loading="eager" unoptimized />
}`,

  'app/uploads/images/[key]/route.ts': code`
import { serveImage } from 'cellway/image'
import { storage } from '@/concepts/application/uploads/storage'

export async function GET(_request: Request, { params }: { params: Promise<{ key: string }> }) {
  return serveImage(storage, (await params).key)
}`,
}
