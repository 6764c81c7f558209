import sharp from 'sharp'
import type { Recipe } from './types.ts'

export interface Rendered {
  data: Uint8Array
  format: string
  width: number
  height: number
}

/** Encodes the image anew, upright. Sharp copies no metadata unless asked, so the location is dropped. */
export async function render(source: Uint8Array, recipe: Recipe, maxPixels: number): Promise<Rendered> {
  const { crop, fit = 'cover', format = 'webp', quality } = recipe
  // Phones write many files that a decoder warns about, and that are fine.
  const image = sharp(source, { autoOrient: true, limitInputPixels: maxPixels, failOn: 'error' })
  if (crop) image.extract(crop)
  if (recipe.width || recipe.height) {
    const box = fit === 'cover' ? shrinkBox(recipe, crop ?? (await image.metadata()).autoOrient) : recipe
    image.resize(box.width, box.height, { fit, withoutEnlargement: true })
  }
  // A PNG with a quality is reduced to a palette.
  const { data, info } = await image
    .toFormat(format, format === 'png' ? {} : { quality })
    .toBuffer({ resolveWithObject: true })
  return { data, format, width: info.width, height: info.height }
}

/** Reads only the header, so a small file that claims a huge image costs nothing. */
export async function countPixels(source: Uint8Array): Promise<number> {
  const { width, height } = await sharp(source, { limitInputPixels: false }).metadata()
  return width * height
}

/** A box that is larger than the image shrinks to fit it, so that the version still has the box's shape. */
function shrinkBox({ width, height }: Recipe, image: { width: number; height: number }) {
  if (!width || !height) return { width, height }
  const scale = Math.min(1, image.width / width, image.height / height)
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) }
}
