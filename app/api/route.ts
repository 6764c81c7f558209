import { operation, representer } from 'cellway'
import { methods } from 'cellway/next'
import { serve } from '@/concepts/application/api'

// Where a hypermedia client starts. It needs to know no other address.
const EntryRepresenter = representer<{ id: string }>('api')
  // JSON:API asks one of every resource.
  .property('id', 'string', { xml: { attribute: true } })
  .link('self', () => '/api')
  .link('albums', () => ({ href: '/api/albums{?title,genre,sort,page,perPage}', templated: true }))
  .link('artists', () => '/api/artists')
  .link('reviews', () => '/api/reviews')

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: serve(operation('api/show'), {
    render: EntryRepresenter,
    value: () => ({ id: 'catalogue' }),
  }),
})
