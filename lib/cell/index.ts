export { cell } from './cell.ts'
export { renderToHtml, type RenderOptions } from './render.ts'
export { slot } from './slots.ts'
export type { Cell, CellOptions, CollectionProps, ItemPosition, ViewTools } from './types.ts'
