import type { App } from './app.ts'
import { type Field, singularOf } from './fields.ts'
import { type Ledger, needsOf } from './ledger.ts'
import { camel, conceptSegments, type Names, namesOf, pascal, snake } from './names.ts'
import { Refusal } from './refusal.ts'

/** A field that leads to another concept, or to its own. */
export interface Relation extends Field {
  target: Names & {
    /** The field that names one of its records. */
    title?: string
    hasPage: boolean
    /** What a finder reads it from, as an expression, and the service in that. */
    source: [expression: string, service: string]
  }
  isToItself: boolean
  /** The loaded title of a reference, such as `venueName`. */
  shown?: string
  /** The join table of a many: its export, its name, and the relations to each side. */
  join?: { name: string; table: string; from: string; to: string }
}

type Own = Names & { title?: Field; hasPage: boolean }

/** Finds what a `references` or a `many` leads to. */
export function readRelation(app: App, ledger: Ledger, own: Own, field: Field): Relation {
  const { name, type, optional, argument = type === 'many' ? singularOf(name) : name } = field
  const found = findConcept(app, own, argument)
  const isToItself = !found && candidates(own, argument).some(({ path }) => path === own.path)
  if (!found && !isToItself && 'auth' in ledger && /^(users?|members?|author|owner)$/.test(argument)) {
    throw new Refusal(
      `The field "${name}" cannot lead to a member, since a form would offer them all. Add its column by hand, ` +
        'as node_modules/cellway/docs/auth.md shows.',
    )
  }
  if (!found && !isToItself) {
    throw new Refusal(
      `The field "${name}" leads to "${argument}", which is no concept with a table.ts, resource.ts and ` +
        `memory.ts. Generate it first, or name another, as in ${name}:${type}=song.`,
    )
  }
  if (isToItself && type === 'references' && !optional)
    throw new Refusal(`The first ${own.word} would have no ${name} to choose. Add :optional to that field.`)
  if (found) checkCircle(ledger, own, found)

  const names = found ?? own
  const title = found ? titleOf(app, ledger, found) : own.title?.name
  const hasPage = found ? hasShowPage(app, found) : own.hasPage
  const target = { ...names, title, hasPage, source: sourceOf(app, names, isToItself) }
  if (type === 'references') return { ...field, target, isToItself, shown: title && name + pascal(title) }

  const [from, one] = [own.key.replace(/Id$/, ''), singularOf(name)]
  const table = snake(`${own.one}_${name}`)
  if (table.length > 48)
    throw new Refusal(`The table ${table} has too long a name for PostgreSQL. Shorten it.`)
  const join = { name: camel(table), table, from, to: one === from ? camel('other', one) : one }
  return { ...field, target, isToItself, join }
}

/** Another concept with a table. It is looked for in this one's namespace first. */
export function findConcept(app: App, own: Names, name: string): Names | undefined {
  const hasFiles = ({ path }: Names) =>
    ['table', 'resource', 'memory'].every((file) => app.find(`${app.source}concepts/${path}/${file}.ts`))
  return candidates(own, name).find((names) => names.path !== own.path && hasFiles(names))
}

/** Their files would import each other, and neither could be destroyed first. */
export function checkCircle(ledger: Ledger, own: Names, other: Names): void {
  const reached = new Set([`concept ${other.path}`])
  for (const key of reached) for (const need of needsOf(ledger[key])) reached.add(need)
  if (reached.has(`concept ${own.path}`))
    throw new Refusal(
      `The ${other.word} leads to the ${own.word} already. Add the way back to table.ts by hand.`,
    )
}

function candidates(own: Names, name: string): Names[] {
  const segments = conceptSegments(name)
  return [[...own.path.split('/').slice(0, -1), ...segments], segments].map(namesOf)
}

const hasShowPage = (app: App, { address }: Names) =>
  Boolean(app.find(`${app.source}app${address}/[id]/page.tsx`))

/** From its table as it is now, which may have been edited. */
function titleOf(app: App, ledger: Ledger, { path }: Names): string | undefined {
  const table = app.read(`${app.source}concepts/${path}/table.ts`) ?? ''
  const columns = table.matchAll(/(\w+): (?:text|varchar)\((?![^)]*enum)[^)]*\)\s*\.notNull\(\)/g)
  const texts = Array.from(columns, ([, name]) => name)
  const preferred = [ledger[`concept ${path}`]?.title, 'name', 'title']
  return preferred.find((name) => texts.includes(name)) ?? texts[0]
}

/** A concept of Cellway 0.1 has a repository that no finder can read. */
function sourceOf(app: App, { path, one, many }: Names, isToItself: boolean): Relation['target']['source'] {
  const services = isToItself ? undefined : app.read(`${app.source}concepts/${path}/services.ts`)
  if (!services?.includes('drizzleRepository(')) return [many, many]
  const listing = `${one}Listing`
  return services.includes(listing) ? [`await ${listing}()`, listing] : [`await ${many}.where()`, many]
}
