export { clearCache } from '../cache/store.ts'
export { matchers, type CellwayMatchers } from './matchers.ts'
export { renderCell, type RenderedCell } from './render-cell.ts'
export { renderStory } from './render-story.ts'
