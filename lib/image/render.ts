import sharp from 'sharp'
import type { Recipe } from './types.ts'

interface Size {
  width: number
  height: number
}

export interface Rendered extends Size {
  data: Uint8Array
  format: string
}

/** Encodes the image anew, upright. Sharp copies no metadata unless asked, so the location is dropped. */
export async function render(source: Uint8Array, recipe: Recipe, maxPixels: number): Promise<Rendered> {
  const { fit = 'cover', format = 'webp', quality } = recipe
  // Phones write many files that a decoder warns about, and that are fine.
  const image = sharp(source, { autoOrient: true, limitInputPixels: maxPixels, failOn: 'error' })
  const size = await measure(source)
  const crop = recipe.crop && fitCrop(recipe.crop, size)
  if (crop) image.extract(crop)
  if (recipe.width || recipe.height) {
    const box = fit === 'cover' ? shrinkBox(recipe, crop ?? size) : recipe
    image.resize(box.width, box.height, { fit, withoutEnlargement: true })
  }
  // JPEG has no transparency, and sharp would fill it with black.
  if (format === 'jpeg') image.flatten({ background: 'white' })
  // A PNG with a quality is reduced to a palette.
  const { data, info } = await image
    .toFormat(format, format === 'png' ? {} : { quality })
    .toBuffer({ resolveWithObject: true })
  return { data, format, width: info.width, height: info.height }
}

/** Reads only the header, so a small file that claims a huge image costs nothing. */
export async function measure(source: Uint8Array): Promise<Size> {
  return (await sharp(source, { limitInputPixels: false }).metadata()).autoOrient
}

/** A crop that reaches past the image is cut to it, and moved back in if it starts outside. */
function fitCrop(crop: NonNullable<Recipe['crop']>, image: Size) {
  const fit = (start: number, length: number, whole: number) => {
    const inside = start < whole ? Math.max(0, Math.round(start)) : Math.max(0, whole - Math.round(length))
    return [inside, Math.max(1, Math.min(Math.round(length), whole - inside))] as const
  }
  const [left, width] = fit(crop.left, crop.width, image.width)
  const [top, height] = fit(crop.top, crop.height, image.height)
  return { left, top, width, height }
}

/** A box that is larger than the image shrinks to fit it, so that the version still has the box's shape. */
function shrinkBox({ width, height }: Recipe, image: Size) {
  if (!width || !height) return { width, height }
  const scale = Math.min(1, image.width / width, image.height / height)
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) }
}
