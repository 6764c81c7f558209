import { fold } from '../../finder/fold.ts'
import { isStorageError } from '../errors.ts'
import type { Row } from '../rows.ts'
import type { Reader } from './adapter.ts'
import type { ModelSchema } from './schema.ts'

const MAX_LENGTH = 80
const NUMBERED = 20
const TRIES = 5
/** "/articles/new" is the form. */
const RESERVED = ['new']

/** Writes values, with a free slug if a new model has none, or a stored one is given a blank one. */
export async function withSlug(
  reader: Reader,
  model: ModelSchema,
  values: Row,
  stored: Row | undefined,
  write: (values: Row) => Promise<Row>,
): Promise<Row> {
  if (!model.slug || values.slug || (stored && values.slug === undefined)) return write(values)
  const row = { ...stored, ...values }
  const numbered = freeSlugs(model, row, [])
  const used = await reader.distinct(model, 'slug', { match: { slug: numbered } })
  let slug = numbered.find((each) => each === stored?.slug || !used.includes(each))
  for (let tries = 1; ; tries++) {
    // Writers that want one slug at once would all pick the same number next, so the losers pick at random.
    slug ??= freeSlugs(model, row, numbered)[0]
    try {
      return await write({ ...values, slug })
    } catch (error) {
      const isLost = isStorageError(error) && error.reason === 'taken' && error.fields.includes('slug')
      if (!isLost || tries === TRIES) throw error
      slug = undefined
    }
  }
}

/** The slugs that a row may take, best first: "title", "title-2" and so on, and at last one with a random end. */
export function freeSlugs(model: ModelSchema, row: Row, used: unknown[]): string[] {
  const base = slugOf(row[model.slug?.from ?? ''] ?? '') || slugOf(model.name) || 'item'
  const length = Math.min(model.columns.slug?.length ?? MAX_LENGTH, MAX_LENGTH)
  const numbers = Array.from({ length: NUMBERED }, (_, at) => `-${at + 2}`)
  return ['', ...numbers, `-${Math.random().toString(36).slice(2, 8)}`]
    .map((end) => base.slice(0, Math.max(length - end.length, 1)).replace(/-$/, '') + end)
    .filter((slug) => !RESERVED.includes(slug) && !used.includes(slug))
}

/** Only ASCII, which an address and a `Location` header can hold as it is. */
const slugOf = (text: unknown) =>
  fold(String(text))
    .replaceAll("'", '')
    .match(/[a-z\d]+/g)
    ?.join('-')
