import type { Concept } from '../concept.ts'
import type { Files } from '../place.ts'
import { code, lines, object } from './code.ts'
import { listFolder } from './pages.ts'

/** The routes of `--api`, which run the same operations as the pages. */
export function apiFiles(concept: Concept): Files {
  const { address, can, hasApi } = concept
  if (!hasApi) return {}
  return {
    ...((can.list || canPost(concept)) && {
      [`app/api${listFolder(concept)}/route.ts`]: collection(concept),
    }),
    ...((can.show || can.update) && { [`app/api${address}/[id]/route.ts`]: record(concept) }),
  }
}

/** A document holds no file. */
export const canPost = ({ can, images }: Concept) => can.create && images.every(({ optional }) => optional)

const METHODS = 'export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods'

function collection(concept: Concept): string {
  const { path, One, Many, address, can } = concept
  const post = object([
    `parse: ${One}Representer`,
    `render: ${One}Representer`,
    `location: ({ model }) => \`/api${address}/\${model.id}\``,
  ])
  return code`
${can.list && "import { pageOf } from 'cellway'"}
import { methods } from 'cellway/next'
import { serve } from '@/concepts/application/api'
${canPost(concept) && `import { Create${One} } from '@/concepts/${path}/operations/create'`}
${can.list && `import { List${Many} } from '@/concepts/${path}/operations/list'`}
import { ${One}Representer } from '@/concepts/${path}/representer'

${METHODS}({
  ${can.list && `GET: serve(List${Many}, { render: pageOf(${One}Representer) }),`}
  ${canPost(concept) && `POST: serve(Create${One}, ${post}),`}
})`
}

function record({ path, One, can }: Concept): string {
  const verbs = [can.delete && 'Delete', can.show && 'Show', can.update && 'Update']
  const imports = verbs.map(
    (verb) => verb && `import { ${verb}${One} } from '@/concepts/${path}/operations/${verb.toLowerCase()}'`,
  )
  return code`
import { methods } from 'cellway/next'
import { serve } from '@/concepts/application/api'
${lines(imports)}
import { ${One}Representer } from '@/concepts/${path}/representer'

${can.update && `const update = serve(Update${One}, { parse: ${One}Representer, render: ${One}Representer })`}

${METHODS}({
  ${can.show && `GET: serve(Show${One}, { render: ${One}Representer }),`}
  ${can.update && 'PATCH: update,\nPUT: update,'}
  ${can.delete && `DELETE: serve(Delete${One}),`}
})`
}

export const API_FILES = {
  'concepts/application/api.ts': code`
import './setup'
import { json } from 'cellway/formats/json'
import { api } from 'cellway/next'

/** Makes each route of the API. More formats, and CORS, go here. */
export const serve = api({ formats: [json], challenge: 'Bearer' })`,
}

export const SESSION_FILES = {
  'app/api/session/route.ts': code`
import '@/concepts/application/setup'
import { methods, route } from 'cellway/next'
import { LogIn } from '@/concepts/auth/operations/log-in'
import { LogOut } from '@/concepts/auth/operations/log-out'

// POST an email and a password, and send the answer's token as "Authorization: Bearer TOKEN".
${METHODS}({
  POST: route(LogIn, { respond: ({ sessionToken }) => Response.json({ token: sessionToken }) }),
  DELETE: route(LogOut),
})`,
}
