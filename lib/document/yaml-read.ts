import { Composer, CST, type Document, isScalar, Lexer, LineCounter, Parser, visit } from 'yaml'

const MAX_ALIASES = 100
const MAX_LEVELS = 100
const MAX_TOKENS = 100_000

/**
 * The library's `parseDocument`, with limits. That one reads on past errors and draws an excerpt for each,
 * which takes seconds for a few kilobytes of "]".
 */
export function readYaml(source: string): Document {
  const text = source.replace(/\r\n?/g, '\n')
  const lines = new LineCounter()
  const failure = (message: string, offset: number) =>
    new Error(`${message} on line ${lines.linePos(offset).line}`)

  function* parse(): Generator<CST.Token> {
    const parser = new Parser(lines.addNewLine)
    lines.addNewLine(0)
    let count = 0
    for (const lexeme of new Lexer().lex(text)) {
      if (++count > MAX_TOKENS) throw new Error(`it has more than ${MAX_TOKENS} tokens`)
      // The document itself is at 0.
      if (parser.stack.findLastIndex(CST.isCollection) > MAX_LEVELS)
        throw new Error(`it is nested more than ${MAX_LEVELS} levels deep`)
      for (const token of parser.next(lexeme)) {
        if (token.type === 'error') throw failure(token.message, token.offset)
        yield token
      }
    }
    yield* parser.end()
  }

  const composer = new Composer({ uniqueKeys: false, merge: true, logLevel: 'error' })
  const [document, another] = composer.compose(parse(), true, text.length)
  if (!document || another) throw new Error('it holds multiple documents')
  const [error] = document.errors
  if (error) throw failure(error.message, error.pos[0])
  checkAliasesAndKeys(document)
  return document
}

export const toPlain = (document: Document): unknown => document.toJS({ maxAliasCount: MAX_ALIASES })

/** The library's own checks for these take quadratic time. */
function checkAliasesAndKeys(document: Document): void {
  let aliases = 0
  visit(document, {
    Alias() {
      if (++aliases > MAX_ALIASES) throw new Error(`it has more than ${MAX_ALIASES} aliases`)
    },
    Map(_, { items }) {
      const seen = new Set<unknown>()
      for (const { key } of items) {
        // The library would write such a key out as text, once more at each level.
        if (!isScalar(key)) throw new Error('a key is a list, a map or an alias')
        // Every key of a plain document is text, so 007 stays "007".
        if (typeof key.value !== 'symbol') key.value = key.source ?? key.value
        if (seen.has(key.value)) throw new Error(`the key "${String(key.value)}" appears twice`)
        seen.add(key.value)
      }
    },
  })
}
