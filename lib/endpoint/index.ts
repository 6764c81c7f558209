export { endpoint, type Protocol } from './endpoint.ts'
export type { Outcome } from './outcome.ts'
