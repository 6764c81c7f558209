import { type Concept, removerOf } from '../concept.ts'
import type { Files } from '../place.ts'
import { actionsFile } from './actions.ts'
import { code, commas, lines, object } from './code.ts'

/** One operation for each action, and a server action for each that writes. */
export function operationFiles(concept: Concept): Files {
  const { path, can } = concept
  const templates = Object.entries({ list, show, create, update, delete: remove })
  const wanted = templates.filter(([action]) => can[action as keyof typeof can])
  return {
    ...Object.fromEntries(
      wanted.map(([action, write]) => [`concepts/${path}/operations/${action}.ts`, write(concept)]),
    ),
    ...((can.create || can.update || can.delete) && {
      [`concepts/${path}/actions.ts`]: actionsFile(concept),
    }),
  }
}

const findParent = ({ parent }: Concept) =>
  parent &&
  code`
.step('parent.find', Model.find(({ ${parent.many} }) => ${parent.many}))
.step('parent', ({ model }) => ({ parent: model }))`

const parentNote = ({ parent }: Concept) => parent && `/** \`id\` is the ${parent.word}'s. */`

function list(concept: Concept): string {
  const { path, many, One, Many, parent } = concept
  return code`
import { ${parent && 'Model, '}operation } from 'cellway'
import { ${One}Finder } from '../finder'

${parentNote(concept)}
export const List${Many} = operation<{ params?: URLSearchParams }>('${path}/list')
  ${findParent(concept)}
  .step('find', async ({ ${many}, params${parent && ', parent'} }) => ({
    model: await ${One}Finder.find(${many}, params${parent && `, { where: { ${parent.key}: parent.id } }`}),
  }))`
}

const show = ({ path, One, many }: Concept) => code`
import { Model, operation } from 'cellway'

export const Show${One} = operation('${path}/show').step(Model.find(({ ${many} }) => ${many}))`

const askForMember = ({ forMembers }: Concept) => forMembers && '.step(Policy(isMember))'

const importMember = ({ forMembers }: Concept) =>
  forMembers && "import { isMember } from '@/concepts/auth/policy'"

function saveImports(concept: Concept): string {
  const { One, forMembers, images } = concept
  return code`
import { ${commas(['Contract, Model, operation', forMembers && 'Policy', images.length > 0 && 'Upload'])} } from 'cellway'
${importMember(concept)}
import { ${One}Contract } from '../contract'`
}

/** Each image is stored around the step that saves. */
function save({ images }: Concept): string {
  const step = images.reduce((inner, image) => {
    const remover = removerOf(image)
    const options = [
      `field: '${image.key}'`,
      'to: ({ imageUploads }) => imageUploads',
      remover && `remove: '${remover}'`,
    ]
    return `Upload(${inner}, ${object(options)})`
  }, 'Contract.persist()')
  return `.step(Contract.validate())\n.step(${step})`
}

function create(concept: Concept): string {
  const { path, One, many, parent } = concept
  return code`
${saveImports(concept)}

${parentNote(concept)}
export const New${One} = operation('${path}/new')
  ${askForMember(concept)}
  ${findParent(concept)}
  .step(Model.build(({ ${many} }) => ${many}${parent && `, ({ parent }) => ({ ${parent.key}: parent.id })`}))
  .step(Contract.build(${One}Contract))

export const Create${One} = New${One}.derive('${path}/create')
  ${save(concept)}`
}

function update(concept: Concept): string {
  const { path, One, many } = concept
  return code`
${saveImports(concept)}

export const Edit${One} = operation('${path}/edit')
  ${askForMember(concept)}
  .step(Model.find(({ ${many} }) => ${many}))
  .step(Contract.build(${One}Contract))

export const Update${One} = Edit${One}.derive('${path}/update')
  ${save(concept)}`
}

function remove(concept: Concept): string {
  const { path, One, many, word, forMembers, images } = concept
  const discard = code`
.pass('images', async ({ imageUploads, model }) => {
  ${lines(images.map(({ key, optional }) => `${optional ? `if (model.${key}) ` : ''}await imageUploads.delete(model.${key})`))}
})`
  return code`
import { endWith, Model, operation, ${forMembers && 'Policy, '}Rescue, StorageError } from 'cellway'
${importMember(concept)}

// The database refuses to delete a row that another one refers to.
const refuse = ({ reason }: StorageError) =>
  endWith('conflict', { errors: reason === 'missing' ? { '': ['This ${word} is still in use.'] } : {} })

export const Delete${One} = operation('${path}/delete')
  ${askForMember(concept)}
  .step(Model.find(({ ${many} }) => ${many}))
  .step(Rescue(Model.delete(), { only: [StorageError], handle: refuse }))
  ${images.length > 0 && discard}`
}
