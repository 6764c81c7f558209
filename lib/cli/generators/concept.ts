import type { App } from '../app.ts'
import { type Field, parseFields } from '../fields.ts'
import { conceptSegments, type Names, namesOf } from '../names.ts'
import { Refusal } from '../refusal.ts'
import { cellTests } from '../templates/cell-tests.ts'
import { cellFiles } from '../templates/cells.ts'
import { modelFiles } from '../templates/model.ts'
import { operationTests } from '../templates/operation-tests.ts'
import { operationFiles } from '../templates/operations.ts'
import { listFolder, pageFiles } from '../templates/pages.ts'
import { storageFiles } from '../templates/storage.ts'
import { storyFiles } from '../templates/stories.ts'
import type { Generator, Request } from './index.ts'

export const ACTIONS = ['list', 'show', 'create', 'update', 'delete'] as const

/** All that the templates know about a concept. */
export interface Concept extends Names {
  fields: Field[]
  /** The field that names a record. */
  title?: Field
  parent?: Names
  can: Record<(typeof ACTIONS)[number], boolean>
}

export const concept: Generator = {
  summary: 'a scaffold without its pages',
  words: 'fields',
  hasTable: true,
  identify({ name, namespace }) {
    const names = namesOf(conceptSegments(name, namespace))
    return { key: `concept ${names.path}`, names }
  },
  write: (app, request) => conceptFiles(describe(app, request)),
}

export const scaffold: Generator = {
  ...concept,
  summary: 'a table, contract, operations, actions, finder, representer, cells, pages, stories and tests',
  write(app, request) {
    const described = describe(app, request)
    const { files, parent } = conceptFiles(described)
    const { can, address } = described
    const start = can.list
      ? listFolder(described)
      : can.create
        ? `${listFolder(described)}/new`
        : `${address}/[id]`
    const next = `Start the app and open ${start}. Its pages are open to everyone until the operations have a Policy.`
    return { files: { ...files, ...pageFiles(described, app) }, parent, next }
  },
}

function conceptFiles(described: Concept) {
  const parts = [storageFiles, modelFiles, operationFiles, cellFiles, storyFiles]
  const files = Object.assign({}, ...parts.map((part) => part(described)), {
    [`tests/concepts/${described.path}/operations.test.ts`]: operationTests(described),
    [`tests/concepts/${described.path}/cells.test.tsx`]: cellTests(described),
  })
  return { files, parent: described.parent && `concept ${described.parent.path}` }
}

// Their plural or one of their exports would clash with a name that the generated code or the context has.
const TAKEN = /^(application|argument|param|error|search|description|database|model|context|create|request)$/

function describe(app: App, request: Request): Concept {
  const names = namesOf(conceptSegments(request.name, request.namespace))
  if (TAKEN.test(names.path) || names.table.length > 48) {
    const reason = TAKEN.test(names.path) ? 'Cellway uses itself' : 'is too long for PostgreSQL'
    throw new Refusal(`"${names.path}" is a name that ${reason}. Choose another.`)
  }
  const parent = request.parent === undefined ? undefined : findParent(app, names, request.parent)
  const fields = parseFields(request.words)
  checkFields(fields, parent, request)
  const can = readActions(request.only)
  if (!app.has('drizzle-orm') || !app.find(`${app.source}concepts/application/services.ts`)) {
    throw new Refusal(
      `A ${request.kind} needs a database, and this app has none set up. Run: npx cellway init`,
    )
  }
  const title = fields.find(({ value, type, optional }) => value === 'string' && type !== 'text' && !optional)
  return { ...names, fields, title, parent, can }
}

function checkFields(fields: Field[], parent: Names | undefined, { kind, name: given }: Request): void {
  if (fields.length === 0)
    throw new Refusal(`A ${kind} needs fields, as in: generate ${kind} ${given} title:string`)
  for (const { name } of fields) {
    if (name === 'id' || name === parent?.key)
      throw new Refusal(`The field "${name}" is added for you. Leave it out.`)
    if (name === 'or' || name === 'and')
      throw new Refusal(`The field "${name}" is a word of finders. Choose another name.`)
    if (/^([xc]m(in|ax)|ctid|tableoid)$/.test(name)) {
      throw new Refusal(`The field "${name}" is a column of PostgreSQL's own. Choose another name.`)
    }
    if (/password/i.test(name)) {
      throw new Refusal(
        `The field "${name}" would be stored and shown as plain text. Add it by hand, and store a hash.`,
      )
    }
  }
}

/** The parent is looked for in the concept's own namespace first. */
function findParent(app: App, child: Names, name: string): Names {
  const segments = conceptSegments(name)
  const candidates = [[...child.path.split('/').slice(0, -1), ...segments], segments].map(namesOf)
  const hasFiles = ({ path }: Names) =>
    ['table', 'resource', 'memory'].every((file) => app.find(`${app.source}concepts/${path}/${file}.ts`))
  const parent = candidates.find((names) => names.path !== child.path && hasFiles(names))
  if (parent) return parent
  throw new Refusal(
    `The parent "${name}" is not another concept with a table.ts, resource.ts and memory.ts. Generate it first.`,
  )
}

function readActions(only = ACTIONS.join()): Concept['can'] {
  const chosen = only.split(',').map((word) => word.trim())
  const unknown = chosen.find((word) => !ACTIONS.some((action) => action === word))
  if (unknown !== undefined)
    throw new Refusal(`"${unknown}" is not an action. --only takes some of ${ACTIONS.join()}.`)
  if (chosen.includes('delete') && !chosen.includes('show')) {
    throw new Refusal('The delete button is on the show page. Add show to --only, or leave out delete.')
  }
  return Object.fromEntries(ACTIONS.map((action) => [action, chosen.includes(action)])) as Concept['can']
}
