import { failWith } from 'cellway'
import { z } from 'zod'

const notObject = 'must be an object'
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item, 'must be a list')

/** Only how the records nest. What is in them is for the contracts to judge. */
const Outline = z.object(
  { artists: listOf(z.looseObject({ albums: listOf(z.looseObject({}, notObject)) }, notObject)) },
  'must be an object with a list of "artists"',
)

export type ArtistRecord = z.infer<typeof Outline>['artists'][number]

export function readOutline({ params }: { params?: unknown }) {
  const { data, error } = Outline.safeParse(params)
  if (data) return { records: data.artists }
  return failWith({
    problems: error.issues.map(({ path, message }) => describe(params, z.core.toDotPath(path), message)),
  })
}

/** Such as: artists[0].albums[2].year ("Null Island", "Idle Machines") must be a number */
export function describe(document: unknown, path: string, message: string): string {
  const names: string[] = []
  let record = document
  for (const key of path.match(/\w+/g) ?? []) {
    record = read(record, key)
    const name = read(record, 'name') ?? read(record, 'title')
    if (typeof name === 'string' && name.trim()) names.push(JSON.stringify(name.slice(0, 60)))
  }
  return [path || 'The file', names.length > 0 && `(${names.join(', ')})`, message].filter(Boolean).join(' ')
}

function read(record: unknown, key: string): unknown {
  return typeof record === 'object' && record !== null ? Reflect.get(record, key) : undefined
}
