import type { App } from './app.ts'
import { type Field, isImage, isRelation, parseFields } from './fields.ts'
import type { Request } from './generators/index.ts'
import type { Ledger } from './ledger.ts'
import { camel, conceptSegments, type Names, namesOf, snake } from './names.ts'
import { Refusal } from './refusal.ts'
import { checkCircle, findConcept, readRelation, type Relation } from './targets.ts'

export const ACTIONS = ['list', 'show', 'create', 'update', 'delete'] as const

/** All that the templates know about a concept. */
export interface Concept extends Names {
  fields: Field[]
  /** The field that names a record. */
  title?: Field
  /** The fields that are a `references` or a `many`. */
  relations: Relation[]
  images: Field[]
  parent?: Names
  /** Whether the app has `generate auth`, and whether this concept's writes ask for a member. */
  hasAuth: boolean
  forMembers: boolean
  hasApi: boolean
  can: Record<(typeof ACTIONS)[number], boolean>
}

// Their plural or one of their exports would clash with a name that the generated code or the context has.
const TAKEN = /^(application|argument|param|error|search|description|database|model|context|create|request)$/

/** Reads a concept from the command line, and refuses one whose code or table would not work. */
export function readConcept(app: App, request: Request, ledger: Ledger): Concept {
  const names = namesOf(conceptSegments(request.name, request.namespace))
  if (TAKEN.test(names.path) || names.table.length > 48) {
    const reason = TAKEN.test(names.path) ? 'Cellway uses itself' : 'is too long for PostgreSQL'
    throw new Refusal(`"${names.path}" is a name that ${reason}. Choose another.`)
  }
  if (/^(extends|implements|this)$/.test(names.many))
    throw new Refusal(`Its plural, "${names.many}", is a reserved word of JavaScript. Choose another name.`)
  const parent = request.parent === undefined ? undefined : findParent(app, ledger, names, request.parent)
  const fields = parseFields(request.words)
  checkFields(fields, parent, request)
  const can = readActions(request.only)
  checkDatabase(app, `A ${request.kind}`)
  const title = fields.find(({ type, optional }) => ['string', 'email', 'url'].includes(type) && !optional)
  const own = { ...names, title, hasPage: request.kind === 'scaffold' && can.show }
  const relations = fields.filter(isRelation).map((field) => readRelation(app, ledger, own, field))
  const hasAuth = 'auth' in ledger
  const options = { hasAuth, forMembers: hasAuth && !request.public, hasApi: Boolean(request.api) }
  const concept = {
    ...names,
    fields,
    title,
    relations,
    images: fields.filter(isImage),
    parent,
    can,
    ...options,
  }
  checkAddedNames(concept)
  return concept
}

export function checkDatabase(app: App, subject: string): void {
  if (!app.has('drizzle-orm') || !app.find(`${app.source}concepts/application/services.ts`))
    throw new Refusal(`${subject} needs a database, and this app has none set up. Run: npx cellway init`)
}

export const relationOf = ({ relations }: Concept, field: Field) =>
  relations.find(({ name }) => name === field.name)

/** The checkbox that removes an optional image. */
export const removerOf = ({ name, optional }: Field) => optional && camel('remove', name)

/** A relation or an image brings names of its own, which no other field may have. */
function checkAddedNames({ many, fields, relations, images }: Concept): void {
  const added = [
    ...relations.flatMap(({ key, shown, join }) => [key, shown, join?.name]),
    ...images.map(removerOf),
  ].filter((name) => typeof name === 'string')
  const all = [...fields.map(({ name }) => name), ...added].map(snake)
  const twice = added.find((name) => all.indexOf(snake(name)) < all.lastIndexOf(snake(name)))
  if (twice) throw new Refusal(`Two fields would both bring the name "${twice}". Rename one.`)
  if (many === 'relations' && relations.length > 0)
    throw new Refusal("Its table would have the name of Drizzle's relations(). Choose another name.")
}

function checkFields(fields: Field[], parent: Names | undefined, { kind, name: given }: Request): void {
  if (fields.length === 0)
    throw new Refusal(`A ${kind} needs fields, as in: generate ${kind} ${given} title:string`)
  for (const { name, key } of fields) {
    if (name === 'id' || key === parent?.key)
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

function findParent(app: App, ledger: Ledger, child: Names, name: string): Names {
  const parent = findConcept(app, child, name)
  if (parent) checkCircle(ledger, child, parent)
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
