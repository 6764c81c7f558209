import { copierFor } from './copier.ts'
import { renderLinks } from './links.ts'
import type { ChoiceShape, Document, ObjectShape, Property, Shape } from './shape.ts'
import type { Call } from './types.ts'

/** A call with its options filled in. */
export type Run = Call & { options: object }

export function renderValue(shape: Shape, value: unknown, run: Run): unknown {
  if (value === null || value === undefined) return null
  switch (shape.kind) {
    case 'scalar':
      return shape.render ? shape.render(value as never) : value
    case 'object':
      return renderObject(shape, value as Document, run)
    case 'list':
      return renderList(shape.item, value as Iterable<unknown>, run)
    case 'map':
      return renderMap(shape.item, value, run)
    case 'choice':
      return renderObject(chooseVariant(shape, value, run), value as Document, run)
  }
}

function renderObject({ properties, links }: ObjectShape, model: Document, run: Run): Document {
  const document = copierFor(properties, renderProperty)(model, run)
  if (links.length > 0) document.links = renderLinks(links, model, run)
  return document
}

function renderProperty(property: Property, model: Document, document: Document, run: Run): void {
  const value = property.direct ? model[property.name] : valueToRender(property, model, run)
  if (value === undefined || (value === null && !property.options.nullable)) return
  document[property.key] = renderValue(property.shape, value, run)
}

function renderList(shape: Shape, items: Iterable<unknown>, run: Run): unknown[] {
  return (Array.isArray(items) ? items : [...items]).map((item) => renderValue(shape, item, run))
}

function renderMap(shape: Shape, items: object, run: Run): Document {
  const entries = items instanceof Map ? [...items] : Object.entries(items)
  return Object.fromEntries(entries.map(([key, item]) => [key, renderValue(shape, item, run)]))
}

function valueToRender({ name, options: declared }: Property, model: Document, { options }: Run): unknown {
  if (declared.writeOnly || (declared.if && !declared.if(options))) return undefined
  if (declared.group) return model

  let value = declared.get ? declared.get(model, options) : model[name]
  if (declared.skipRender?.(value, model, options)) return undefined
  if (value === undefined || (value === null && !declared.nullable)) value = defaultOf(declared, options)
  if (value === undefined || value === null || !declared.renderFilters) return value
  return declared.renderFilters.reduce<unknown>((current, filter) => filter(current, options), value)
}

export function defaultOf(declared: Property['options'], options: object): unknown {
  // Cloned, so that changing one result does not change the next.
  if (typeof declared.default === 'object') return structuredClone(declared.default)
  return typeof declared.default === 'function' ? declared.default(options) : declared.default
}

function chooseVariant({ variants, choose }: ChoiceShape, model: unknown, { options }: Run): ObjectShape {
  const tag = String(choose(model as never, options as never))
  const variant = variants.get(tag)
  if (variant) return variant
  const known = [...variants.keys()].join(', ')
  throw new Error(`oneOf(${known}) has no representer for "${tag}". Add one, or correct its choose option.`)
}
