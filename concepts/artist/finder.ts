import { finder } from 'cellway'

export const ArtistFinder = finder({
  fields: { id: 'number', name: 'string' },
  filters: { name: { contains: 'name' } },
  sorts: ['name', 'id'],
  defaultSort: ['name'],
  perPage: { default: 24, max: 100 },
})
