import { isPlainObject } from '../support/plain-object.ts'
import { invalid, within } from './errors.ts'
import { copyOf, rowFinder } from './existing.ts'
import { parseLinks } from './links.ts'
import { defaultOf, type Run } from './render.ts'
import { taggedVariant } from './shape.ts'
import type { ChoiceShape, Document, ListShape, MapShape, ObjectShape, Property, Shape } from './shape.ts'

/** Given an `existing` value, it gives a changed copy, of which nothing is required and nothing has a default. */
export function parseValue(shape: Shape, written: unknown, run: Run, existing?: unknown): unknown {
  switch (shape.kind) {
    case 'scalar':
      if (written === null) throw invalid("can't be null")
      return shape.parse(written)
    case 'object':
      return parseObject(shape, asObject(written), run, existing)
    case 'list':
      return parseList(shape, written, run, existing)
    case 'map':
      return parseMap(shape, asObject(written), run, existing)
    case 'choice':
      return parseChoice(shape, asObject(written), run, existing)
  }
}

function parseObject(
  { properties, mirrored }: ObjectShape,
  document: Document,
  run: Run,
  existing: unknown,
): Document {
  const copy = existing === undefined ? undefined : copyOf(existing)
  const parsed = copy ?? {}
  let key = ''
  try {
    for (const property of properties) {
      key = property.key
      const written = document[key]
      if (property.direct && isPresent(written))
        parsed[property.name] = parseValue(property.shape, written, run, copy?.[property.name])
      else parseWithOptions(property, typeof written === 'function' ? undefined : written, parsed, run, copy)
    }
    key = 'links'
    if (mirrored && isPlainObject(document.links) && !('links' in parsed))
      parsed.links = parseLinks(document.links)
  } catch (error) {
    throw within(key, error)
  }
  return parsed
}

// A function can only be inherited, as `constructor` is.
const isPresent = (written: unknown) =>
  written !== undefined && written !== null && typeof written !== 'function'

function parseWithOptions(
  property: Property,
  written: unknown,
  parsed: Document,
  run: Run,
  existing?: Document,
): void {
  const { name, shape, options: declared } = property
  const { options } = run
  if (declared.readOnly || (declared.if && !declared.if(options))) return
  if (declared.group) return void Object.assign(parsed, parseValue(shape, written ?? {}, run, existing))
  if (written !== undefined && declared.skipParse?.(written, options)) return

  let value: unknown
  if (written === undefined) {
    if (existing) return
    value = defaultOf(declared, options)
    if (value === undefined && declared.required) throw invalid('is missing')
    if (value === undefined) return
  } else if (written === null && declared.nullable) {
    value = null
  } else {
    value = parseValue(shape, written, run, declared.set ? undefined : existing?.[name])
    for (const filter of declared.parseFilters ?? []) value = filter(value, options)
  }

  if (declared.set) Object.assign(parsed, declared.set(value, options))
  else parsed[name] = value
}

function parseList({ item, orOne }: ListShape, written: unknown, run: Run, existing: unknown): unknown[] {
  const rowFor = existing === undefined ? undefined : rowFinder(item, existing)
  if (Array.isArray(written))
    return written.map((each, index) => parseAt(index, item, each, run, rowFor?.(each)))
  if (orOne) return [parseValue(item, written, run, rowFor?.(written))]
  throw invalid('must be a list')
}

function parseMap({ item }: MapShape, document: Document, run: Run, existing: unknown): unknown {
  const entries = new Map(existing instanceof Map ? existing : Object.entries(existing ?? {}))
  for (const [key, each] of Object.entries(document))
    entries.set(key, parseAt(key, item, each, run, entries.get(key)))
  // `fromEntries` keeps a key called "__proto__" an ordinary key.
  return existing instanceof Map ? entries : Object.fromEntries(entries)
}

function parseChoice(shape: ChoiceShape, document: Document, run: Run, existing: unknown): Document {
  const { key, variants, choose, detect } = shape
  const held = existing == null ? undefined : choose(existing as never, run.options as never)
  const tag = document[key] ?? detect?.(document) ?? held
  const variant = taggedVariant(shape, tag)
  if (!variant) throw within(key, invalid(`must be one of ${[...variants.keys()].join(', ')}`))
  const isSameKind = variant === taggedVariant(shape, held)
  return parseObject(variant, { ...document, [key]: tag }, run, isSameKind ? existing : undefined)
}

function parseAt(
  step: string | number,
  shape: Shape,
  written: unknown,
  run: Run,
  existing: unknown,
): unknown {
  // An item has no `nullable` option, and null is a JSON value.
  if (written === null && shape.kind === 'scalar' && shape.name === 'json') return null
  try {
    return parseValue(shape, written, run, existing)
  } catch (error) {
    throw within(step, error)
  }
}

export function asObject(written: unknown): Document {
  if (isPlainObject(written)) return written
  throw invalid('must be an object')
}
