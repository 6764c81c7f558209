export { withCellway } from './with-cellway.ts'
