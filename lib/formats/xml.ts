import type { Body, Format } from '../document/format.ts'
import { toText } from '../document/text.ts'
import { readRoot } from '../document/xml-read.ts'
import { readTree } from '../document/xml-tree.ts'
import { nameOf, writeElement } from '../document/xml-write.ts'
import { parseBare, renderBare, rootOf } from '../representer/document.ts'
import { inputOf } from '../representer/sides.ts'

export const xml: Format<string> = {
  mediaType: 'application/xml',
  aliases: ['text/xml'],
  render(representer, model, call = {}) {
    const { shape, document } = renderBare(representer.shape, model, call)
    return `<?xml version="1.0" encoding="UTF-8"?>\n${writeElement(rootOf(shape) ?? nameOf(shape), shape, document)}\n`
  },
  parse({ shape }, body, call = {}) {
    const root = readTree(toText(body, call.charset ?? declaredEncoding(body)))
    const input = inputOf(shape)
    return parseBare(shape, readRoot(input, root, rootOf(input) ?? nameOf(input)), call) as never
  },
}

function declaredEncoding(body: Body): string | undefined {
  if (typeof body === 'string') return undefined
  const start = String.fromCharCode(...body.subarray(0, 200))
  const encoding = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(start)?.[1]
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return encoding && /^utf-?16/i.test(encoding) ? undefined : encoding
}
