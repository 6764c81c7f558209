/**
 * The `pattern` attribute that accepts what all of the expressions do. One that HTML cannot state, such as
 * one that ignores case, is left to the server.
 */
export function toPattern(expressions: readonly RegExp[] = []): string | undefined {
  const sources = expressions.flatMap((expression) => convert(expression) ?? [])
  // The attribute must match the whole text, where an expression may match any part.
  return sources.length > 0 ? `${sources.map((source) => `(?=.*?(?:${source}))`).join('')}.*` : undefined
}

function convert({ source, flags }: RegExp): string | undefined {
  if (/[im]/.test(flags)) return undefined
  const converted = flags.includes('v')
    ? source
    : source.replace(/\\.|\[(\^?)((?:\\.|[^\]\\])*)\]/g, (whole, not: string, inside?: string) =>
        inside === undefined ? whole : `[${not}${escapeClass(inside)}]`,
      )
  try {
    return new RegExp(converted, 'v').source
  } catch {
    return undefined
  }
}

const MEMBER = String.raw`\\u\{\w+\}|\\u\w{4}|\\x\w\w|\\[^dDsSwWpP]|[^\\]`
const PART = new RegExp(String.raw`\\[pP]\{[^}]*\}|\\[dDsSwW]|(${MEMBER})(?:-(${MEMBER}))?`, 'gu')

/** Browsers compile the attribute with the `v` flag, under which a class must escape most punctuation. */
function escapeClass(inside: string): string {
  const escape = (member: string) => member.replace(/^\\?([!#-&(-/:-@[\]^`{-~])$/, '\\$1')
  return inside.replace(PART, (whole, from?: string, to?: string) =>
    from === undefined ? whole : escape(from) + (to === undefined ? '' : `-${escape(to)}`),
  )
}
