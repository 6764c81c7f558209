import { decode, encode } from '@msgpack/msgpack'
import { decoding, type Format } from '../document/format.ts'
import { checkSizes } from '../document/msgpack-sizes.ts'
import { ParseError } from '../representer/errors.ts'

export const msgpack: Format<Uint8Array<ArrayBuffer>> = {
  mediaType: 'application/msgpack',
  aliases: ['application/vnd.msgpack', 'application/x-msgpack'],
  // The encoder returns a view of its larger buffer.
  render: (representer, model, call) =>
    encode(representer.render(model, call), { ignoreUndefined: true }).slice(),
  parse(representer, body, call) {
    if (typeof body === 'string')
      throw new TypeError('MessagePack is binary. Pass the body as bytes, not text.')
    if (body.length === 0) throw new ParseError('is empty')
    const plain = decoding('MessagePack', () => {
      checkSizes(body)
      return decode(body)
    })
    return representer.parse(plain, call)
  },
}
