import {
  variantOf,
  type ChoiceShape,
  type Document,
  type ObjectShape,
  type Shape,
} from '../representer/shape.ts'
import { decoding } from './format.ts'
import type { Element } from './xml-tree.ts'

/** Turns an element into the plain document it stands for. What does not fit is left for the parser to name. */
export function readElement(shape: Shape, element: Element): unknown {
  const { attributes, children, text } = element
  if (attributes.get('nil') === 'true') return null
  if (shape.kind === 'scalar') return children.length > 0 ? element : readText(shape, text)
  if (children.length === 0 && text.trim()) return text
  if (shape.kind === 'list') return children.map((child) => readElement(shape.item, child))
  if (shape.kind !== 'map') return readObject(shape, element)
  return Object.fromEntries(
    children.map((child) => [child.attributes.get('key') ?? child.name, readElement(shape.item, child)]),
  )
}

function readObject(shape: ObjectShape | ChoiceShape, { attributes, children }: Element): Document {
  const named = (name: string) => children.filter((child) => child.name === name)
  const document: Document = {}

  const links = children.filter(isLink)
  if (links.length > 0) document.links = readLinks(links)

  const { properties } = variantOf(shape, (key) => attributes.get(key) ?? named(key)[0]?.text)
  for (const { key, shape: inner, options } of properties) {
    const { attribute, item = key, wrap = true } = options.xml ?? {}
    const given = attribute ? attributes.get(key) : undefined
    const elements = named(key).filter((child) => !isLink(child))
    const isNull = elements[0]?.attributes.get('nil') === 'true'

    if (given !== undefined) {
      document[key] = readText(inner, given)
    } else if (!wrap && inner.kind === 'list' && !isNull) {
      const items = named(item).map((each) => readElement(inner.item, each))
      if (items.length > 0) document[key] = items
    } else if (elements.length > 0) {
      const values = elements.map((each) => readElement(inner, each))
      document[key] = values.length === 1 ? values[0] : values
    }
  }
  return document
}

function readText(shape: Shape, text: string): unknown {
  if (shape.kind !== 'scalar' || shape.name === 'string') return text
  if (!text.trim()) return null
  return shape.name === 'json' ? decoding('JSON in an XML element', () => JSON.parse(text)) : text
}

const isLink = ({ name, attributes }: Element) => name === 'link' && attributes.has('rel')

function readLinks(elements: Element[]): Document {
  const byRel = new Map<string | undefined, Document[]>()
  for (const { attributes } of elements) {
    const { rel, ...link } = Object.fromEntries(attributes)
    if (!byRel.has(rel)) byRel.set(rel, [])
    byRel.get(rel)?.push(link)
  }
  return Object.fromEntries([...byRel].map(([rel, links]) => [rel, links.length === 1 ? links[0] : links]))
}
