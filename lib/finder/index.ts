export { finder, type Finder } from './finder.ts'
export type { Page } from './page.ts'
export type { Query, Source } from './source.ts'
