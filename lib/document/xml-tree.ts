import { XMLParser, XMLValidator } from 'fast-xml-parser'
import { ParseError } from '../representer/errors.ts'
import { decoding } from './format.ts'
import { FORBIDDEN } from './xml-write.ts'

const MAX_LEVELS = 100

export interface Element {
  name: string
  /** By local name. Of `id` and `xml:id`, it has the first. */
  attributes: Map<string, string>
  /** The attributes that have no prefix, and so no meaning from another vocabulary. */
  own: Map<string, string>
  children: Element[]
  text: string
}

/** Reads XML into elements. It refuses a DTD, so no entity is ever defined, fetched or expanded. */
export function readTree(source: string): Element {
  const text = source.replace(/\r\n?/g, '\n').trimStart()
  if (declaresMarkup(text)) throw new ParseError('has a DOCTYPE, which is not allowed. Remove it')

  return decoding('XML', () => {
    const validity = XMLValidator.validate(text)
    if (validity !== true)
      throw new Error(`${validity.err.msg.replace(/\.$/, '')} on line ${validity.err.line}`)
    const [root, ...others] = toElement('', parser.parse(text)).children
    if (!root || others.length > 0) throw new Error('it must have exactly one root element')
    return root
  })
}

const RESERVED = { prototype: true }

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  // The library refuses or renames names such as "constructor", but not with a prefix, which is dropped again below.
  attributeNamePrefix: '@',
  transformTagName: (name) => (name.replace(/\/$/, '') in RESERVED ? `_:${name}` : name),
  ignoreDeclaration: true,
  ignorePiTags: true,
  cdataPropName: '#cdata',
  processEntities: false,
  parseTagValue: false,
  trimValues: false,
  // The root is not counted.
  maxNestedTags: MAX_LEVELS - 1,
})

/** Whether a "<!" starts anything but a comment or a CDATA section. */
function declaresMarkup(text: string): boolean {
  const markup = text.matchAll(/<!(--[^]*?(?:-->|$)|\[CDATA\[[^]*?(?:\]\]>|$))?/g)
  return [...markup].some(([, harmless]) => !harmless)
}

type Node = Record<string, unknown> & { ':@'?: Record<string, string> }

function toElement(name: string, nodes: Node[], written: Record<string, string> = {}, level = 0): Element {
  // Older versions of the library have no limit of their own.
  if (level > MAX_LEVELS) throw new Error(`it is nested more than ${MAX_LEVELS} levels deep`)
  const element: Element = { name: localName(name), ...readAttributes(written), children: [], text: '' }
  for (const { ':@': nodeAttributes, ...node } of nodes) {
    for (const [key, content] of Object.entries(node)) {
      if (key === '#text') element.text += unescape(content as string)
      else if (key === '#cdata') element.text += (content as Node[])[0]?.['#text'] ?? ''
      else element.children.push(toElement(key, content as Node[], nodeAttributes, level + 1))
    }
  }
  return element
}

function readAttributes(written: Record<string, string>) {
  const all = Object.entries(written)
    .map(([name, value]) => [name.slice(1), value] as const)
    .filter(([name]) => !/^xmlns(:|$)/.test(name))
    // In an attribute, only a reference gives a line break or a tab.
    .map(([name, value]) => [name, unescape(value.replace(/[\t\n]/g, ' '))] as const)
  const own = new Map(all.filter(([name]) => !name.includes(':')))
  return {
    own,
    attributes: new Map([...all.map(([name, value]) => [localName(name), value] as const), ...own]),
  }
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1)

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }))

function unescape(text: string): string {
  return text.replace(/&(#?\w+);/g, (reference, name: string) => {
    const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(name.replace('#', '0')) : NaN
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : PREDEFINED.get(name)
    if (character && character.search(FORBIDDEN) < 0) return character
    throw new Error(`${reference} is not a reference that XML knows. Write the character itself`)
  })
}
