export { formAction } from './form-action.ts'
export type { KeyStore } from './key-store.ts'
export type { FormAction } from './protocol.ts'
export type { FormView } from './view.ts'
