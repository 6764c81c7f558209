import type { Concept } from '../concept.ts'
import type { Files } from '../place.ts'
import { code, lines } from './code.ts'

/** One operation for each action, and a server action for each that writes. */
export function operationFiles(concept: Concept): Files {
  const { path, can } = concept
  const templates = Object.entries({ list, show, create, update, delete: remove })
  const wanted = templates.filter(([action]) => can[action as keyof typeof can])
  return {
    ...Object.fromEntries(
      wanted.map(([action, write]) => [`concepts/${path}/operations/${action}.ts`, write(concept)]),
    ),
    ...((can.create || can.update || can.delete) && { [`concepts/${path}/actions.ts`]: actions(concept) }),
  }
}

const findParent = ({ parent }: Concept) =>
  parent &&
  code`
.step('parent.find', Model.find(({ ${parent.many} }) => ${parent.many}))
.step('parent', ({ model }) => ({ parent: model }))`

const parentNote = ({ parent }: Concept) => parent && `/** \`id\` is the ${parent.word}'s. */`

function list(concept: Concept): string {
  const { path, one, One, Many, parent } = concept
  return code`
import { ${parent && 'Model, '}operation } from 'cellway'
import { ${One}Finder } from '../finder'

${parentNote(concept)}
export const List${Many} = operation<{ params?: URLSearchParams }>('${path}/list')
  ${findParent(concept)}
  .step('find', async ({ ${one}Listing, params${parent && ', parent'} }) => ({
    model: await ${One}Finder.find(await ${one}Listing(), params${parent && `, { where: { ${parent.key}: parent.id } }`}),
  }))`
}

const show = ({ path, One, many }: Concept) => code`
import { Model, operation } from 'cellway'

export const Show${One} = operation('${path}/show').step(Model.find(({ ${many} }) => ${many}))`

function create(concept: Concept): string {
  const { path, One, many, parent } = concept
  return code`
import { Contract, Model, operation } from 'cellway'
import { ${One}Contract } from '../contract'

${parentNote(concept)}
export const New${One} = operation('${path}/new')
  ${findParent(concept)}
  .step(Model.build(({ ${many} }) => ${many}${parent && `, ({ parent }) => ({ ${parent.key}: parent.id })`}))
  .step(Contract.build(${One}Contract))

export const Create${One} = New${One}.derive('${path}/create')
  .step(Contract.validate())
  .step(Contract.persist())`
}

const update = ({ path, One, many }: Concept) => code`
import { Contract, Model, operation } from 'cellway'
import { ${One}Contract } from '../contract'

export const Edit${One} = operation('${path}/edit')
  .step(Model.find(({ ${many} }) => ${many}))
  .step(Contract.build(${One}Contract))

export const Update${One} = Edit${One}.derive('${path}/update')
  .step(Contract.validate())
  .step(Contract.persist())`

const remove = ({ path, One, many }: Concept) => code`
import { Model, operation } from 'cellway'

export const Delete${One} = operation('${path}/delete')
  .step(Model.find(({ ${many} }) => ${many}))
  .step(Model.delete())`

function actions({ One, parent, can }: Concept): string {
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
