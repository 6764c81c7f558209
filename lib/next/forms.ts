export { action } from './action.ts'
export { takeFlash } from './flash.ts'
export { oversizedUpload } from './oversized-upload.ts'
