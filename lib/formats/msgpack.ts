import { decode, encode } from '@msgpack/msgpack'
import { decoding, type Format } from '../document/format.ts'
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
    // Five bytes can announce four billion items, but no list is longer than the body that holds it.
    const limits = { maxArrayLength: body.length, maxMapLength: body.length }
    return representer.parse(
      decoding('MessagePack', () => decode(body, limits)),
      call,
    )
  },
}
