import { endWith, operation } from 'cellway'
import { serve } from '@/concepts/application/api'

// A client of the API gets a problem in its own format, where Next would send the HTML page.
const refuse = serve(operation('api/unknown').step('refuse', () => endWith('notFound')))

export { refuse as DELETE, refuse as GET, refuse as PATCH, refuse as POST, refuse as PUT }
