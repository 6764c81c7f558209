import { decoding, type Body, type Format } from '../document/format.ts'
import { toText } from '../document/text.ts'

export const json: Format<string> & {
  /** Reads any JSON, with a byte-order mark or in UTF-16 too. Throws a `ParseError` that names the cause. */
  decode(body: Body, charset?: string): unknown
} = {
  mediaType: 'application/json',
  render: (representer, model, call) => JSON.stringify(representer.render(model, call)),
  parse: (representer, body, call) => representer.parse(json.decode(body, call?.charset), call),
  decode: (body, charset) => decoding('JSON', () => parseJson(toText(body, charset))),
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw new Error(withLine((cause as Error).message, text), { cause })
  }
}

/** How many characters V8 quotes before an unexpected token. */
const QUOTED_BEFORE = 10

/** People find a line more easily than an offset or an excerpt. */
function withLine(message: string, text: string): string {
  const lineAt = (offset: number) => ` on line ${text.slice(0, offset).split('\n').length}`
  return message
    .replace(/, \.{3}"(.*)"(?:\.{3})? is not valid JSON$/s, (_, excerpt: string) =>
      lineAt(text.indexOf(excerpt) + QUOTED_BEFORE),
    )
    .replace(/(?: in JSON)? at position (\d+).*/, (_, offset: string) => lineAt(Number(offset)))
}
