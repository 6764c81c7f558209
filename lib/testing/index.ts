export { clearCache } from '../cache/store.ts'
export { renderCell } from './render-cell.ts'
