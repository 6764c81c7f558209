export { action } from './action.ts'
export { takeFlash } from './flash.ts'
