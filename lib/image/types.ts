import type { Uploader } from '../contract/upload.ts'

/** Where files live. A key is one safe file name, and is never used for other content. */
export interface FileStorage {
  put(key: string, bytes: Uint8Array, type: string): Promise<void>
  get(key: string): Promise<Uint8Array | undefined>
  /** Deleting what is not there is no error. */
  delete(key: string): Promise<void>
  url(key: string): string
}

/** What a model holds of an image. It is plain JSON. */
export interface StoredImage<Version extends string = never> {
  name: string
  versions: Record<Version | 'original', ImageFile>
}

export interface ImageFile {
  key: string
  url: string
  type: string
  width: number
  height: number
  bytes: number
}

/** How a version is made from the upright original. It is never enlarged. */
export interface Recipe {
  /** The part of the original to use, in its pixels. */
  crop?: { left: number; top: number; width: number; height: number }
  width?: number
  height?: number
  /** `cover`, the default, trims the image to the shape of the box. `inside` keeps its own. */
  fit?: 'cover' | 'inside'
  /** The default is WebP. */
  format?: 'jpeg' | 'png' | 'webp' | 'avif'
  quality?: number
}

/** Each method gives new metadata to save. Inside a transaction, old files stay until the commit. */
export interface ImageUploader<Version extends string> extends Uploader<StoredImage<Version>> {
  /** Makes one version again from the original, at a new address, so that no cache shows the old one. */
  reprocess(image: StoredImage<Version>, version: Version, changes?: Recipe): Promise<StoredImage<Version>>
  rename(image: StoredImage<Version>, name: string): Promise<StoredImage<Version>>
}
