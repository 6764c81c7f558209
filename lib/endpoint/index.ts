export { endpoint, type Protocol } from './endpoint.ts'
export type { Outcome } from './outcome.ts'
export type { Problem } from './problem.ts'
