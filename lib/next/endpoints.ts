export { api } from './api.ts'
export type { Problem } from '../endpoint/problem.ts'
export { page } from './page.ts'
export { route, type RouteOptions } from './route.ts'
