export { action, type ActionOptions } from './action.ts'
export { takeFlash } from './flash.ts'
export { formRelay } from './relay/relay.ts'
