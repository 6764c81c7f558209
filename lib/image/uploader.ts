import { showBytes } from '../contract/validation/messages.ts'
import { Result } from '../operation/result.ts'
import { discard, writeFiles } from './files.ts'
import { measure, render, type Rendered } from './render.ts'
import { sniff } from './sniff.ts'
import type { FileStorage, ImageFile, ImageUploader, Recipe, StoredImage } from './types.ts'

/** The most that WebP can hold. */
const MAX_SIDE = 16_383
const ORIGINAL_QUALITY = 92
const DAMAGED = 'is damaged and could not be read'

interface Options<Version extends string> {
  storage: FileStorage
  /** An `original` is always kept, at full size unless it is given here. */
  versions: Record<Version, Recipe>
  /** The default is 10 MB. */
  maxBytes?: number
  /** The default is 50 million. */
  maxPixels?: number
}

/**
 * Turns uploads into named versions, for the `Upload` step.
 *
 * @example
 * const covers = imageUploader({
 *   storage: diskStorage({ folder: 'uploads', url: '/uploads' }),
 *   versions: { thumb: { width: 320, height: 320 } },
 * })
 */
export function imageUploader<Version extends string>(options: Options<Version>): ImageUploader<Version> {
  const { storage, versions, maxBytes = 10e6, maxPixels = 50e6 } = options

  const read = async ({ key }: ImageFile) => {
    const bytes = await storage.get(key)
    if (bytes) return bytes
    throw new Error(`The image file "${key}" is not in storage. Upload the image again.`)
  }

  return {
    async store(file) {
      if (file.size > maxBytes) return refuse('must be at most {size}', { size: showBytes(maxBytes) })
      const source = new Uint8Array(await file.arrayBuffer())
      const format = sniff(source)
      if (!format) return refuse('must be a JPEG, PNG, WebP, AVIF or GIF image')

      // AVIF takes too long to encode at full size.
      const original: Recipe = {
        format: format === 'gif' ? 'png' : format === 'avif' ? 'webp' : format,
        quality: ORIGINAL_QUALITY,
      }
      const { original: own, ...others }: Record<string, Recipe> = versions
      const size = await measure(source).catch(() => undefined)
      if (!size) return refuse(DAMAGED)
      if (size.width * size.height > maxPixels)
        return refuse('must have at most {count} megapixels', { count: maxPixels / 1e6 })
      if (Math.max(size.width, size.height) > MAX_SIDE)
        return refuse('must be at most {count} pixels wide and high', { count: MAX_SIDE })

      const first = await render(source, { ...original, ...own }, maxPixels).catch(() => undefined)
      if (!first) return refuse(DAMAGED)
      // The image is sound, so a failure from here on is a recipe's, and is thrown.
      const rendered: Record<string, Rendered> = { original: first }
      // `reprocess` has only the stored original, and a crop must mean the same pixels in both.
      const base = own?.crop || own?.width || own?.height ? first.data : source
      for (const [version, recipe] of Object.entries(others))
        rendered[version] = await render(base, recipe, maxPixels)

      const name = slug(file.name.replace(/\.\w{0,10}$/, ''))
      return Result.ok({ name, versions: await writeFiles(storage, name, rendered) } as StoredImage<Version>)
    },

    async reprocess(image, version, changes) {
      if (!Object.hasOwn(versions, version)) {
        const known = Object.keys(versions).join(', ')
        throw new Error(`The uploader has no version "${version}". Its versions are: ${known}.`)
      }
      const { original } = image.versions
      const kept = version === 'original' && { format: formatOf(original), quality: ORIGINAL_QUALITY }
      const recipe = { ...kept, ...versions[version], ...changes }
      const rendered = await render(await read(original), recipe, maxPixels)
      const written = await writeFiles(storage, image.name, { [version]: rendered })
      // A version that was declared after the upload has no old file.
      await discard(storage, [image.versions[version]].filter(Boolean))
      return { ...image, versions: { ...image.versions, ...written } }
    },

    async rename(image, newName) {
      const copies: Record<string, Rendered> = {}
      for (const [version, file] of Object.entries<ImageFile>(image.versions)) {
        copies[version] = { ...file, format: formatOf(file), data: await read(file) }
      }
      const name = slug(newName)
      const written = await writeFiles(storage, name, copies)
      await discard(storage, Object.values(image.versions))
      return { name, versions: written } as StoredImage<Version>
    },

    delete: (image) => discard(storage, Object.values(image.versions)),
  }
}

const formatOf = ({ type }: ImageFile) => type.replace('image/', '') as NonNullable<Recipe['format']>

const refuse = (message: string, values?: Record<string, string | number>) => Result.err({ message, values })

function slug(name: string): string {
  const words = name
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
  return words?.join('-').slice(0, 60) ?? 'image'
}
