import { invalid, ParseError } from '../representer/errors.ts'
import {
  variantOf,
  type ChoiceShape,
  type Document,
  type ObjectShape,
  type Shape,
} from '../representer/shape.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { decoding } from './format.ts'
import type { Element } from './xml-tree.ts'
import { nameOf } from './xml-write.ts'

/** A root may have any name, but one of another name with nothing known in it is some other document. */
export function readRoot(shape: Shape, root: Element, name: string): unknown {
  const document = readElement(shape, root)
  const isStrange =
    shape.kind === 'object' && root.name !== name && root.children.some(holdsValues) && isBlank(document)
  if (isStrange) throw new ParseError(`is a <${root.name}> with nothing in it that a <${name}> has`)
  return document
}

/** Turns an element into the plain document it stands for. What does not fit is left for the parser to name. */
function readElement(shape: Shape, element: Element): unknown {
  const { children, text } = element
  if (isNil(element)) return null
  if (shape.kind === 'scalar') return children.length > 0 ? element : readText(shape, text)
  if (children.length === 0 && text.trim()) return text
  if (shape.kind === 'list') return readItems(shape.item, children)
  if (shape.kind !== 'map') return readObject(shape, element)
  return Object.fromEntries(
    children
      .filter((child) => !isLink(child))
      .map((child) => [child.attributes.get('key') ?? child.name, readElement(shape.item, child)]),
  )
}

/** Items may have any name. Beside them, a list may hold links, but a <count> must not pass for one more item. */
function readItems(item: Shape, children: Element[]): unknown[] {
  const properties =
    item.kind === 'object' || item.kind === 'choice' ? variantOf(item, () => undefined).properties : []
  const holdsLinks = properties.some(({ key }) => key === 'rel' || key === 'href')
  const elements = children.filter((child) => holdsLinks || !isLink(child) || child.text.trim())
  const usual = elements.find(({ name }) => name === nameOf(item)) ?? elements[0]
  return elements.map((child) => {
    const value = readElement(item, child)
    const isOdd = usual && child.name !== usual.name && item.kind !== 'choice'
    if (isOdd && (item.kind !== 'object' || isBlank(value)))
      throw invalid(`has a list of both <${usual.name}> and <${child.name}>`)
    return value
  })
}

function readObject(shape: ObjectShape | ChoiceShape, element: Element): Document {
  const { attributes, own, children } = element
  const named = (name: string) => children.filter((child) => child.name === name)
  const document: Document = {}

  const links = children.filter(isLink)
  if (links.length > 0) document.links = readLinks(links)

  const { properties } = variantOf(shape, (key) => named(key)[0]?.text ?? attributes.get(key))
  for (const { key, shape: inner, options } of properties) {
    const { attribute, item = key, wrap = true } = options.xml ?? {}
    const elements = named(key).filter((child) => !isLink(child))
    const isNull = elements[0] && isNil(elements[0])
    const standIn =
      elements.length === 0 && inner.kind === 'scalar' ? attributeFor(element, key, attribute) : undefined
    const given = (attribute ? own.get(key) : undefined) ?? standIn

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

/** A value with no element may come as an attribute. Only a declared one may have a prefix, or a name of the format's. */
function attributeFor({ attributes, own }: Element, key: string, isDeclared = false): string | undefined {
  if (isDeclared) return attributes.get(key)
  return key === 'key' || key === 'nil' ? undefined : own.get(key)
}

function readText(shape: Shape, text: string): unknown {
  if (shape.kind !== 'scalar' || shape.name === 'string') return text
  if (!text.trim()) return null
  if (shape.name === 'boolean') return BOOLEANS.get(text.trim()) ?? text
  return shape.name === 'json' ? decoding('JSON in an XML element', () => JSON.parse(text)) : text
}

/** XML Schema's spellings. */
const BOOLEANS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }))

const isNil = ({ attributes }: Element) => BOOLEANS.get(attributes.get('nil')?.trim() ?? '') === true

const holdsValues = ({ text, attributes, children }: Element): boolean =>
  text.trim() !== '' || attributes.size > 0 || children.some(holdsValues)

const isBlank = (value: unknown) => isPlainObject(value) && Object.keys(value).length === 0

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
