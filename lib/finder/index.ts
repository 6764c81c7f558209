export type { CursorPage } from './cursor.ts'
export { finder, type Finder } from './finder.ts'
export type { Page } from './page.ts'
export type { FinderClause, FinderQuery, FinderSource } from './source.ts'
