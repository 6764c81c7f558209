/** A value in an attribute: `"text"`, `42`, `Cascade`, `now()` or `[a, b]`. */
export interface Term {
  text: string
  isQuoted?: boolean
  /** The name before it, as in `onDelete: Cascade`. */
  label?: string
  /** What is in its brackets. */
  inner?: Term[]
}

/** A field, a value of an enum, or a setting. */
export interface Line {
  name: string
  type: string
  /** Of a setting: what follows the `=`. */
  value?: string
  isList: boolean
  isOptional: boolean
  attributes: Term[]
}

export interface Block {
  kind: string
  name: string
  lines: Line[]
  attributes: Term[]
}

const TOKEN = /"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|@{0,2}[\p{L}\p{N}_.+-]+|\S|\n/gu

/** Reads a schema that `prisma generate` has accepted. A client keeps its keys, defaults and sizes only as this text. */
export function readBlocks(text: string): Block[] {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !token.startsWith('/')).reverse()
  const blocks: Block[] = []
  while (tokens.length > 0) {
    const [first, ...rest] = readLine(tokens)
    if (!first || first.text === '}') continue
    if (rest.at(-1)?.text === '{')
      blocks.push({ kind: first.text, name: rest[0]?.text ?? '', lines: [], attributes: [] })
    else if (first.text.startsWith('@@')) blocks.at(-1)?.attributes.push(first)
    else blocks.at(-1)?.lines.push(lineOf(first.text, rest))
  }
  return blocks
}

export const attribute = ({ attributes }: Line | Block, name: string): Term | undefined =>
  attributes.find(({ text }) => text === name)

/** An attribute's argument of this name. With `isFirst` the name may be left out. */
export const argument = (of: Term | undefined, name: string, isFirst = false): Term | undefined =>
  of?.inner?.find(({ label }) => label === name || (isFirst && !label))

export const namesIn = (list: Term | undefined): string[] => list?.inner?.map(({ text }) => text) ?? []

/** Its name in the database. */
export const mappedName = (of: Line | Block): string =>
  argument(attribute(of, '@map') ?? attribute(of, '@@map'), 'name', true)?.text ?? of.name

function lineOf(name: string, terms: Term[]): Line {
  const has = (mark: string) => terms.some(({ text }) => text === mark)
  const attributes = terms.filter(({ text }) => text.startsWith('@'))
  const [type = '', value] = terms.map(({ text }) => text)
  return { name, type, value, isList: has('['), isOptional: has('?'), attributes }
}

function readLine(tokens: string[]): Term[] {
  const terms: Term[] = []
  while (tokens.length > 0 && tokens.at(-1) !== '\n') terms.push(readTerm(tokens))
  tokens.pop()
  return terms
}

function readTerm(tokens: string[]): Term {
  const text = tokens.pop() ?? ''
  if (text.startsWith('"')) return { text: unquoted(text), isQuoted: true }
  if (text === '[') return { text, inner: readUntil(']', tokens) }
  if (tokens.at(-1) === '(' && tokens.pop()) return { text, inner: readUntil(')', tokens) }
  if (tokens.at(-1) === ':' && tokens.pop()) return { ...readTerm(tokens), label: text }
  return { text }
}

function readUntil(end: string, tokens: string[]): Term[] {
  const terms: Term[] = []
  while (tokens.length > 0 && tokens.at(-1) !== end) terms.push(readTerm(tokens))
  tokens.pop()
  return terms.filter(({ text, isQuoted }) => isQuoted || (text !== ',' && text !== '\n'))
}

const unquoted = (text: string): string => JSON.parse(text.replaceAll('\t', '\\t'))
