export { previewCells, type StorySetup } from './preview-cells.ts'
