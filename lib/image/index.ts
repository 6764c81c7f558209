export { diskStorage } from './disk-storage.ts'
export { serveImage } from './serve.ts'
export type { FileStorage, ImageUploader, StoredImage } from './types.ts'
export { imageUploader } from './uploader.ts'
