export { DescriptionList } from './resource/description-list.tsx'
export { ResourceMenu } from './resource/menu.tsx'
export { resource, type Resource } from './resource/resource.ts'
export { Table } from './resource/table.tsx'
