import { decoding, type Body, type Format } from '../document/format.ts'
import { toText } from '../document/text.ts'

export const json: Format<string> & {
  /** Reads any JSON, with a byte-order mark or in UTF-16 too. Throws a `ParseError` that names the cause. */
  decode(body: Body, charset?: string): unknown
} = {
  mediaType: 'application/json',
  render: (representer, model, call) => JSON.stringify(representer.render(model, call)),
  parse: (representer, body, call) => representer.parse(json.decode(body, call?.charset), call),
  decode: (body, charset) => decoding('JSON', () => JSON.parse(toText(body, charset))),
}
