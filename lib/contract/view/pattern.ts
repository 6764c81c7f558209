import type { Node } from '../schema/node.ts'
import { toSource } from './expression.ts'

// What the server trims, and the rest.
const SPACE = String.raw`[\s\u200b]`
const INK = String.raw`[^\s\u200b]`
const ANY = String.raw`[\s\S]`
/** A letter with the accents that may be composed into it. */
const COMPOSED = String.raw`[^\p{M}\u1160-\u11ff][\p{M}\u1160-\u11ff]*`

/**
 * The `pattern` attribute under which a browser accepts no text that the server refuses. `required` and
 * `minLength` are not enough: they count the spaces that the server trims, and an emoji as two.
 */
export function patternOf(node: Node): string | undefined {
  const { min = 0, required, patterns = [], options } = node
  if (node.preprocesses) return undefined
  const isTrimmed = options.control !== 'password' && options.trim !== false
  const expressions = lookaheads(patterns)

  const conditions = [
    (required || min > 0) && `(?=${SPACE}*${INK})`,
    min > 1 && (isTrimmed ? `(?=${SPACE}*${INK}${ANY}{${min - 2},}${INK})` : `(?=(?:${COMPOSED}){${min}})`),
    // The server matches the trimmed text, and the browser all of it.
    expressions && isTrimmed && `(?=${INK})(?!${ANY}*${SPACE}$)`,
    expressions,
  ].filter(Boolean)
  return conditions.length > 0 ? `${conditions.join('')}${ANY}*` : undefined
}

/** One for each expression that HTML can state. The attribute matches the whole text, and they any part of it. */
function lookaheads(expressions: RegExp[]): string {
  let joined = ''
  for (const expression of expressions) {
    const source = toSource(expression, groupsIn(joined) ?? 0)
    const more = `${joined}(?=${expression.sticky ? '' : `${ANY}*?`}(?:${source}))`
    if (source !== undefined && groupsIn(more) !== undefined) joined = more
  }
  return joined
}

/** Undefined when a browser could not compile it. */
function groupsIn(source: string): number | undefined {
  try {
    return (new RegExp(`${source}|`, 'v').exec('')?.length ?? 1) - 1
  } catch {
    return undefined
  }
}
