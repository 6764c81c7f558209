import { diskStorage, imageUploader } from 'cellway/image'
import { dataPath } from '@/concepts/application/settings'
import { MAX_COVER_BYTES } from './contract'

export const uploads = diskStorage({ folder: dataPath('uploads'), url: '/uploads' })

export const covers = imageUploader({
  storage: uploads,
  maxBytes: MAX_COVER_BYTES,
  versions: { thumb: { width: 400, height: 400 }, large: { width: 900, height: 900 } },
})
