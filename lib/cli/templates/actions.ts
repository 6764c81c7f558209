import type { Concept } from '../concept.ts'
import { code, lines } from './code.ts'

/** A server action for each operation that writes. */
export function actionsFile({ One, parent, can }: Concept): string {
  const afterSave = can.show ? 'show' : can.list ? 'list' : undefined
  const afterDelete = can.list ? 'list' : can.create ? 'new' : undefined
  const writes = [
    { verb: 'create', Verb: 'Create', bound: !!parent, to: afterSave ?? 'new' } as const,
    { verb: 'update', Verb: 'Update', bound: true, to: afterSave ?? 'edit' } as const,
    { verb: 'delete', Verb: 'Delete', bound: true, to: afterDelete } as const,
  ].filter(({ verb }) => can[verb])

  const definitions = writes.map(
    ({ verb, Verb, bound, to }) => code`
export const ${verb}${One} = action(${Verb}${One}, {
  ${bound && "bound: ['id'],"}
  redirect: ${to ? `({ model }) => ${One}Resource.pathTo('${to}', model)` : "'/'"},
})`,
  )
  return code`
'use server'

import '@/concepts/application/setup'
import { action } from 'cellway/next'
${lines(writes.map(({ verb, Verb }) => `import { ${Verb}${One} } from './operations/${verb}'`).sort())}
${writes.some(({ to }) => to) && `import { ${One}Resource } from './resource'`}

${definitions.join('\n')}`
}
