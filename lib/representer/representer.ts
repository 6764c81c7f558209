import type { ObjectRepresenter } from './builder-types.ts'
import { fromShape, parseRooted, renderBare, parseBare, toShape } from './document.ts'
import type { AnyPropertyOptions } from './property-options.ts'
import { toProperty, type LinkDefinition, type ObjectShape, type Property } from './shape.ts'
import type { Call, Representer, Type } from './types.ts'

/**
 * Starts a definition that both renders and parses. Each method gives a new representer, so building on one
 * inherits from it and leaves it unchanged. `Options` types the run-time options of a call.
 *
 * @example
 * const SongRepresenter = representer<Song>('song')
 *   .property('id', 'integer', { readOnly: true })
 *   .property('title', 'string')
 *   .link('self', ({ id }) => `/api/songs/${id}`)
 */
export function representer<Model, Options extends object = object>(
  name: string,
  { plural = `${name}s` }: { plural?: string } = {},
): ObjectRepresenter<Model, Options, Record<never, never>> {
  return build({ kind: 'object', name, plural, properties: [], links: [] }) as never
}

export function build(shape: ObjectShape): Representer {
  assertDistinctKeys(shape)
  const put = (property: Property) =>
    build({ ...shape, properties: replace(shape.properties, property, 'name') })
  const find = (name: string) => {
    const property = shape.properties.find((each) => each.name === name)
    if (property) return property
    throw new Error(`Representer "${shape.name}" has no property "${name}". Declare it with .property().`)
  }

  const methods = {
    property: (name: string, type: Type, options?: AnyPropertyOptions) =>
      put(toProperty(name, toShape(type), options)),
    override(name: string, options: AnyPropertyOptions) {
      const inherited = find(name)
      return put(toProperty(name, inherited.shape, { ...inherited.options, ...options }))
    },
    omit(...names: string[]) {
      const omitted = names.map(find)
      return build({ ...shape, properties: shape.properties.filter((each) => !omitted.includes(each)) })
    },
    group(name: string, declare: (group: unknown) => Representer) {
      const inherited = shape.properties.find((each) => each.name === name && each.options.group)
      const start = inherited ? build(inherited.shape as ObjectShape) : representer(name)
      return put(toProperty(name, declare(start).shape, { group: true }))
    },
    link: (rel: string, to: LinkDefinition['to']) =>
      build({ ...shape, links: replace(shape.links, { rel, to }, 'rel') }),
    wrap: (root = shape.name) => build({ ...shape, root }),
    for: () => build(shape),
    accepts: (input: { shape: ObjectShape }) => build({ ...shape, input: input.shape.input ?? input.shape }),

    parseInto: (existing: unknown, document: unknown, call: Call = {}) =>
      parseRooted(shape, document, call, existing),
    map: (model: unknown, target: Representer, call: Call = {}) =>
      parseBare(target.shape, renderBare(shape, model, call).document, { options: call.options }),
  }
  return { ...fromShape(shape), ...methods }
}

/** Declaring something again replaces it where it stood. */
function replace<Item>(items: readonly Item[], item: Item, by: keyof Item): Item[] {
  const index = items.findIndex((each) => each[by] === item[by])
  return index < 0 ? [...items, item] : items.with(index, item)
}

function assertDistinctKeys({ name, properties, links }: ObjectShape): void {
  const keys = [...properties.map(({ key }) => key), ...(links.length > 0 ? ['links'] : [])]
  const twice = keys.find((key, index) => keys.indexOf(key) !== index)
  if (twice) throw new Error(`Representer "${name}" uses the key "${twice}" twice. Rename one with "as".`)
}
