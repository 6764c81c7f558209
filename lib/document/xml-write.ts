import type { Links } from '../representer/links.ts'
import { variantOf, type Document, type ObjectShape, type Shape } from '../representer/shape.ts'

export function writeElement(
  name: string,
  shape: Shape,
  value: unknown,
  more: Document = {},
  item?: string,
): string {
  if (value === null) return element(name, { ...more, nil: true }, '')
  switch (shape.kind) {
    case 'scalar':
      return element(name, more, escape(textOf(shape, value)))
    case 'list':
      return element(name, more, writeItems(item ?? nameOf(shape.item), shape.item, value))
    case 'map': {
      const entries = Object.entries(value as Document)
      const children = entries.map(([key, each]) => writeElement(item ?? 'entry', shape.item, each, { key }))
      return element(name, more, children.join(''))
    }
    default: {
      const document = value as Document
      const variant = variantOf(shape, (key) => document[key])
      return writeObject(name, variant, document, more)
    }
  }
}

/** The element name for a value that no property names. */
export function nameOf(shape: Shape): string {
  if (shape.kind === 'list' && shape.item.kind === 'object') return shape.item.plural
  return shape.kind === 'object'
    ? shape.name
    : shape.kind === 'list' || shape.kind === 'map'
      ? 'items'
      : 'item'
}

function writeObject(name: string, { properties, links }: ObjectShape, document: Document, more: Document) {
  const attributes = { ...more }
  let children = ''
  for (const { key, shape, options } of properties) {
    if (!Object.hasOwn(document, key)) continue
    const value = document[key]
    const { attribute, item, wrap = true } = options.xml ?? {}
    // An attribute cannot say null, so a null is always an element.
    if (value === null) children += writeElement(key, shape, value)
    else if (attribute && shape.kind === 'scalar') attributes[key] = textOf(shape, value)
    else if (!wrap && shape.kind === 'list') children += writeItems(item ?? key, shape.item, value)
    else children += writeElement(key, shape, value, {}, item)
  }
  if (links.length > 0) children += writeLinks(document.links as Links)
  return element(name, attributes, children)
}

const writeItems = (name: string, shape: Shape, items: unknown) =>
  (items as unknown[]).map((each) => writeElement(name, shape, each)).join('')

const writeLinks = (links: Links) =>
  Object.entries(links)
    .flatMap(([rel, link = []]) => [link].flat().map((each) => element('link', { rel, ...each }, '')))
    .join('')

const textOf = ({ name }: { name: string }, value: unknown) =>
  name === 'json' ? JSON.stringify(value) : `${value}`

function element(name: string, attributes: Document, content: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${checked(key)}="${escape(`${value}`).replace(/["\t\n]/g, reference)}"`)
  const start = checked(name) + written.join('')
  return content ? `<${start}>${content}</${name}>` : `<${start}/>`
}

function checked(name: string): string {
  if (/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name)) return name
  throw new Error(`"${name}" cannot be a name in XML. Give the property another with "as".`)
}

const NAMED: Record<string, string | undefined> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const reference = (character: string) => NAMED[character] ?? `&#${character.charCodeAt(0)};`

/** XML 1.0 has no way to write these, not even as references. */
export const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

const escape = (text: string) => text.replace(/[&<>\r]/g, reference).replace(FORBIDDEN, '\uFFFD')
