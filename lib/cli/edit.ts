// Small edits to other people's source. Each gives `undefined` when it cannot be sure, and the caller asks for a hand.

const IMPORT = /^import\s[^'";]*?(['"])[^'"\n]+\1(;?)[ \t]*(?:\/\/.*)?\r?\n/gm

/** Adds import lines after the last one, in the file's own quotes, semicolons and line ends. */
export function addImports(source: string, lines: string[]): string {
  const last = [...source.matchAll(IMPORT)].at(-1)
  const [, quote = "'", semicolon = ''] = last ?? []
  const text = lines.map((line) => line.replaceAll("'", quote) + semicolon + lineEnd(source)).join('')
  if (last) return insert(source, last.index + last[0].length, text)
  const directives = /^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/|(['"])use \w+\1;?))*\s*/.exec(source)?.[0] ?? ''
  return insert(source, /['"]use \w+['"]/.test(directives) ? directives.length : 0, text + lineEnd(source))
}

/** The one match that is not in a comment. */
export function findOnce(source: string, pattern: RegExp): RegExpExecArray | undefined {
  const [only, second] = findAll(source, pattern)
  return second ? undefined : only
}

export function findAll(source: string, pattern: RegExp): RegExpExecArray[] {
  // Strings are matched too, and kept, so that the "/*" of a glob does not open a comment.
  const code = source.replace(/"[^"\n]*"|'[^'\n]*'|\/\/.*|\/\*[^]*?\*\//g, (text) =>
    text.startsWith('/') ? text.replace(/./g, ' ') : text,
  )
  return [...code.matchAll(new RegExp(pattern, `g${pattern.flags}`))]
}

/** Adds a first property to the object whose opening brace ends the one match of `opening`. */
export function addProperty(source: string, opening: RegExp, property: string): string | undefined {
  const found = findOnce(source, opening)
  if (!found) return undefined
  const at = found.index + found[0].length
  const indent = /^[ \t]*\r?\n([ \t]+)/.exec(source.slice(at))?.[1]
  const text = inQuotesOf(source, property)
  return insert(source, at, indent ? `${lineEnd(source)}${indent}${text},` : ` ${text},`)
}

export const inQuotesOf = (source: string, code: string) =>
  /(?:from|import) "/.test(source) ? code.replaceAll("'", '"') : code

export const insert = (source: string, at: number, text: string) =>
  source.slice(0, at) + text + source.slice(at)

export const lineEnd = (source: string) => (source.includes('\r\n') ? '\r\n' : '\n')
