import { recorder, type Trace } from '../operation/trace.ts'
import { watcher } from '../operation/watch.ts'
import type { RenderedCell } from './render-cell.ts'

/** Merge this into your runner's `Matchers` interface, to have the matchers typed. */
export interface CellwayMatchers<Returned = void> {
  toSucceed(): Returned
  toEndIn(end: string): Returned
  /** The operation failed with exactly these messages, by field. */
  toFailWith(errors: Record<string, unknown>): Returned
  toRenderNothing(): Returned
  /** The cell, or with no name any cell, was served from the cache in this render and never drawn. */
  toHitCache(cell?: { cellName: string }): Returned
  toMissCache(cell?: { cellName: string }): Returned
}

interface Ending {
  end: string
  context: { errors?: unknown }
}

const traces = new WeakMap<object, Trace[]>()

/**
 * Matchers for Vitest or Jest. From this call on operations are traced, so that a failure can print the steps.
 *
 * @example
 * expect.extend(matchers())
 * expect(await CreateAlbum({ params })).toFailWith({ title: ["can't be blank"] })
 */
export function matchers() {
  watcher.operation = (context) => {
    const roots: Trace[] = []
    traces.set(context, roots)
    return recorder(roots)
  }
  return {
    toSucceed: (result: Ending) => endsIn(result, 'success'),
    toEndIn: endsIn,
    toFailWith(this: { equals(a: unknown, b: unknown): boolean }, result: Ending, errors: object) {
      const pass = ending(result).end !== 'success' && this.equals(result.context.errors, errors)
      return verdict(pass, 'the operation', `to fail with ${JSON.stringify(errors)}`, () =>
        describeRun(result),
      )
    },
    toRenderNothing: ({ container }: RenderedCell) =>
      verdict(
        container.innerHTML === '',
        'the cell',
        'to render nothing',
        () => `It gave: ${container.innerHTML}`,
      ),
    toHitCache: (rendered: RenderedCell, cell?: { cellName: string }) =>
      usedCache(rendered, 'hit', cell?.cellName),
    toMissCache: (rendered: RenderedCell, cell?: { cellName: string }) =>
      usedCache(rendered, 'miss', cell?.cellName),
  }
}

function endsIn(result: Ending, end: string) {
  return verdict(ending(result).end === end, 'the operation', `to end in "${end}"`, () => describeRun(result))
}

function ending(result: Ending): Ending {
  if (typeof result?.end === 'string') return result
  throw new TypeError('This matcher takes the result of an operation. Is an await missing?')
}

function describeRun({ end, context }: Ending): string {
  const errors = context.errors ? ` with ${JSON.stringify(context.errors)}` : ''
  return `It ended in "${end}"${errors}.\n\n${traces.get(context)?.[0] ?? ''}`
}

function usedCache({ cacheEvents }: RenderedCell, wanted: 'hit' | 'miss', name: string | undefined) {
  const uses = cacheEvents.filter((event) => 'cell' in event)
  const own = uses.filter(({ cell }) => name === undefined || cell === name)
  const missed = own.some(({ type }) => type === 'miss')
  const pass = wanted === 'miss' ? missed : own.length > 0 && !missed
  const seen = () =>
    `The render had: ${uses.map(({ type, cell }) => `${type} ${cell}`).join(', ') || 'no cached cell'}.`
  return verdict(pass, name ? `cell "${name}"` : 'the render', `to ${wanted} the cache`, seen)
}

/** The message is shown when the test fails, which for a pass means under `.not`. */
function verdict(pass: boolean, subject: string, claim: string, detail: () => string) {
  return { pass, message: () => `Expected ${subject} ${pass ? 'not ' : ''}${claim}. ${detail()}` }
}
