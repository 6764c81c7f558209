import type { App } from './app.ts'
import { type Field, parseFields } from './fields.ts'
import type { Request } from './generators/index.ts'
import { conceptSegments, type Names, namesOf } from './names.ts'
import { Refusal } from './refusal.ts'

export const ACTIONS = ['list', 'show', 'create', 'update', 'delete'] as const

/** All that the templates know about a concept. */
export interface Concept extends Names {
  fields: Field[]
  /** The field that names a record. */
  title?: Field
  parent?: Names
  can: Record<(typeof ACTIONS)[number], boolean>
}

// Their plural or one of their exports would clash with a name that the generated code or the context has.
const TAKEN = /^(application|argument|param|error|search|description|database|model|context|create|request)$/

/** Reads a concept from the command line, and refuses one whose code or table would not work. */
export function readConcept(app: App, request: Request): Concept {
  const names = namesOf(conceptSegments(request.name, request.namespace))
  if (TAKEN.test(names.path) || names.table.length > 48) {
    const reason = TAKEN.test(names.path) ? 'Cellway uses itself' : 'is too long for PostgreSQL'
    throw new Refusal(`"${names.path}" is a name that ${reason}. Choose another.`)
  }
  if (/^(extends|implements|this)$/.test(names.many))
    throw new Refusal(`Its plural, "${names.many}", is a reserved word of JavaScript. Choose another name.`)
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
    if (['or', 'and', 'links'].includes(name))
      throw new Refusal(`The field "${name}" is a word of finders or representers. Choose another name.`)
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
