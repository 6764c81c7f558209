import { endWith, operation } from 'cellway'
import { methods } from 'cellway/next'
import { serve } from '@/concepts/application/api'

// A client of the API gets a problem in its own format, where Next would send the HTML page.
const refuse = serve(operation('api/unknown').step('refuse', () => endWith('notFound')))

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: refuse,
  POST: refuse,
  PUT: refuse,
  PATCH: refuse,
  DELETE: refuse,
})
