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
    // People find a line more easily than an offset.
    const lineAt = (_: string, offset: string) =>
      ` on line ${text.slice(0, Number(offset)).split('\n').length}`
    throw new Error((cause as Error).message.replace(/(?: in JSON)? at position (\d+).*/, lineAt), { cause })
  }
}
