import './host.ts'

export { expire } from '../cache/expire.ts'
export * from './endpoints.ts'
export * from './forms.ts'
export { mount } from './mount.ts'
