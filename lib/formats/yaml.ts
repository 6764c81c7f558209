import { Document, isCollection, isScalar } from 'yaml'
import { decoding, type Format } from '../document/format.ts'
import { toText } from '../document/text.ts'
import { readYaml, toPlain } from '../document/yaml-read.ts'
import { walkDocument } from '../document/yaml-walk.ts'
import type { Shape } from '../representer/shape.ts'
import { inputOf } from '../representer/sides.ts'

export const yaml: Format<string> = {
  mediaType: 'application/yaml',
  aliases: ['application/x-yaml', 'text/yaml'],

  render(representer, model, call) {
    // `compat` quotes "no" and "1:30", which YAML 1.1 readers take for false and 90.
    const options = { aliasDuplicateObjects: false, compat: 'yaml-1.1' }
    const document = new Document(representer.render(model, call), options)
    walkDocument(document, representer.shape, (node, _shape, property) => {
      if (property?.options.flow && isCollection(node)) node.flow = true
    })
    return document.toString({ flowCollectionPadding: false, lineWidth: 0, blockQuote: false })
  },

  parse(representer, body, call) {
    const plain = decoding('YAML', () => {
      const document = readYaml(toText(body, call?.charset))
      walkDocument(document, inputOf(representer.shape), keepSpelling)
      return toPlain(document)
    })
    return representer.parse(plain, call)
  },
}

/** An album called 1.10 or 007 is text, though YAML sees a number. So is "1.000" until its type has judged it. */
function keepSpelling(node: unknown, shape: Shape): void {
  if (shape.kind !== 'scalar' || !isScalar(node) || node.value === null) return
  const isDecimal = typeof node.value === 'number' && node.source?.includes('.')
  if (shape.name === 'string' || (shape.name === 'integer' && isDecimal)) node.value = node.source
}
