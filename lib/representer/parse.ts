import { isPlainObject } from '../support/plain-object.ts'
import { invalid, within } from './errors.ts'
import { parseLinks } from './links.ts'
import { defaultOf, type Run } from './render.ts'
import type { ChoiceShape, Document, ListShape, MapShape, ObjectShape, Property, Shape } from './shape.ts'

/** `partial` is for changes to an existing object, where nothing is required and nothing has a default. */
type ParseRun = Run & { partial?: boolean }

export function parseValue(shape: Shape, written: unknown, run: ParseRun): unknown {
  switch (shape.kind) {
    case 'scalar':
      if (written === null) throw invalid("can't be null")
      return shape.parse(written)
    case 'object':
      return parseObject(shape, asObject(written), run)
    case 'list':
      return parseList(shape, written, run)
    case 'map':
      return parseMap(shape, asObject(written), run)
    case 'choice':
      return parseChoice(shape, asObject(written), run)
  }
}

function parseObject({ properties, mirrored }: ObjectShape, document: Document, run: ParseRun): Document {
  const parsed: Document = {}
  let key = ''
  try {
    for (const property of properties) {
      key = property.key
      const written = document[key]
      if (property.direct && isPresent(written))
        parsed[property.name] = parseValue(property.shape, written, run)
      else parseWithOptions(property, typeof written === 'function' ? undefined : written, parsed, run)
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

function parseWithOptions(property: Property, written: unknown, parsed: Document, run: ParseRun): void {
  const { name, shape, options: declared } = property
  const { options } = run
  if (declared.readOnly || (declared.if && !declared.if(options))) return
  if (declared.group) return void Object.assign(parsed, parseValue(shape, written ?? {}, run))
  if (written !== undefined && declared.skipParse?.(written, options)) return

  let value: unknown
  if (written === undefined) {
    if (run.partial) return
    value = defaultOf(declared, options)
    if (value === undefined && declared.required) throw invalid('is missing')
    if (value === undefined) return
  } else if (written === null && declared.nullable) {
    value = null
  } else {
    value = parseValue(shape, written, run)
    for (const filter of declared.parseFilters ?? []) value = filter(value, options)
  }

  if (declared.set) Object.assign(parsed, declared.set(value, options))
  else parsed[name] = value
}

function parseList({ item, orOne }: ListShape, written: unknown, run: ParseRun): unknown[] {
  if (Array.isArray(written)) return written.map((each, index) => parseAt(index, item, each, run))
  if (orOne) return [parseValue(item, written, run)]
  throw invalid('must be a list')
}

function parseMap({ item }: MapShape, document: Document, run: ParseRun): Document {
  // `fromEntries` keeps a key called "__proto__" an ordinary key.
  return Object.fromEntries(
    Object.entries(document).map(([key, each]) => [key, parseAt(key, item, each, run)]),
  )
}

function parseChoice({ key, variants, detect }: ChoiceShape, document: Document, run: ParseRun): Document {
  const tag = document[key] ?? detect?.(document)
  const variant = typeof tag === 'string' && variants.get(tag)
  if (variant) return parseObject(variant, { ...document, [key]: tag }, run)
  throw within(key, invalid(`must be one of ${[...variants.keys()].join(', ')}`))
}

function parseAt(step: string | number, shape: Shape, written: unknown, run: ParseRun): unknown {
  try {
    return parseValue(shape, written, run)
  } catch (error) {
    throw within(step, error)
  }
}

export function asObject(written: unknown): Document {
  if (isPlainObject(written)) return written
  throw invalid('must be an object')
}
