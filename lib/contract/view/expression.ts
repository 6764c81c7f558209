import { ignoringCase } from './letter-case.ts'

const ESCAPE = String.raw`\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\c\w|\\.`
/** Syntax, which stays as it is; a reference to a group; or what stands for one character. */
const TOKEN = new RegExp(
  String.raw`(\(\?<[^=!][^>]*>|\(\?<?.|\\k<[^>]*>|\\[bB]|\{\d+(?:,\d*)?\}|[()|*+?])|\\([1-9]\d*)|\[(?:\\.|[^\]\\])*\]|${ESCAPE}|.`,
  'gsu',
)
const MEMBER = String.raw`(?!\\[dDsSwWpP])(?:${ESCAPE}|.)`
const RANGE = new RegExp(String.raw`\\[pP]\{[^}]*\}|\\[dDsSwW]|(${MEMBER})(?:-(${MEMBER}))?`, 'gsu')

const IN_LINE = String.raw`[^\n\r\u2028\u2029]`
const WITHOUT_EMOJI = String.raw`(?<=^(?![\s\S]*[\u{10000}-\u{10ffff}])[\s\S]*)`

/**
 * An expression as browsers compile a `pattern`: with the `v` flag and no other. Its own flags are written into
 * it. `groups` is how many come before it in the pattern. Undefined when it cannot be stated that way.
 */
export function toSource(expression: RegExp, groups: number): string | undefined {
  const { source, flags, ignoreCase, multiline, dotAll } = expression
  const byUnits = !/[uv]/.test(flags)
  // Its classes may nest, which is more than is read here.
  if (flags.includes('v'))
    return /[ims]/.test(flags) || (groups > 0 && /\\\d/.test(source)) ? undefined : source
  if (byUnits && /[\ud800-\udfff]|\\u[dD][89a-fA-F]|\\[pPu]\{/.test(source)) return undefined

  let countsUnits = false
  const converted = source.replace(TOKEN, (token, syntax?: string, group?: string, at = 0) => {
    if (syntax) return token
    if (group) return `\\${Number(group) + groups}`
    if (token === '^') return multiline ? `(?<!${IN_LINE})` : token
    if (token === '$') return multiline ? `(?!${IN_LINE})` : token

    const isOpenEnded = /^([*+]|\{\d+,\})/.test(source.slice(Number(at) + token.length))
    countsUnits ||= byUnits && !isOpenEnded && new RegExp(token).test('\ud83d')
    if (token === '.') return dotAll ? String.raw`[\s\S]` : token
    const strict = token.startsWith('[') ? strictClass(token) : strictCharacter(token)
    return ignoreCase ? ignoringCase(token, strict, byUnits ? '' : 'u') : strict
  })
  // Without the `u` flag `.{2}` takes one emoji, where a browser would take two.
  return countsUnits ? `${WITHOUT_EMOJI}(?:${converted})` : converted
}

/** Under the `v` flag, a class must escape most punctuation, and nothing else may be escaped without need. */
function strictClass(token: string): string {
  const start = token.startsWith('[^') ? '[^' : '['
  const inside = token
    .slice(start.length, -1)
    .replace(RANGE, (whole, from?: string, to?: string) =>
      from === undefined
        ? whole
        : strictCharacter(from) + (to === undefined ? '' : `-${strictCharacter(to)}`),
    )
  return `${start}${inside}]`
}

function strictCharacter(token: string): string {
  return token.replace(/^\\?([ -/:-@[-`{-~])$/, (_, sign: string) =>
    /[$()*+./?[\\\]^{|}]/.test(sign) ? `\\${sign}` : `\\x${sign.charCodeAt(0).toString(16)}`,
  )
}
