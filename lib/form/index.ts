export { formAction } from './form-action.ts'
export type { KeyStore } from './key-store.ts'
export type { FormAction } from './protocol.ts'
export type { FieldView, FormView, RowsView } from './view.ts'
