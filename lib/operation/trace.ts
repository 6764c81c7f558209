import { ending, type Flow, type InputOf, type ResultOf, startingContext } from './flow.ts'
import { type Observer, scope } from './run.ts'

/** An operation or a step that ran. As a string it is a tree with one line for each. */
export interface Trace {
  readonly name: string
  /** The signal or end that it left by, or `threw`. */
  signal: string
  /** In milliseconds. */
  duration: number
  readonly steps: Trace[]
  toString(): string
}

/**
 * Calls an operation and records the steps it takes. When a step throws, the error gets the tree as `trace`.
 *
 * @example
 * const result = await trace(CreateAlbum, { params })
 * console.log(String(result.trace))
 */
export async function trace<Op extends Flow>(
  operation: Op,
  input: InputOf<Op>,
): Promise<ResultOf<Op> & { readonly trace: Trace }> {
  const context = startingContext(input)
  const roots: Trace[] = []
  try {
    const end = await scope(recorder(roots)).run(operation, context)
    return { ...ending(end, context), trace: roots[0] } as never
  } catch (error) {
    if (error instanceof Error) Reflect.set(error, 'trace', String(roots[0]))
    throw error
  }
}

export function recorder(siblings: Trace[]): Observer {
  return async (name, work) => {
    const entry: Trace = { name, signal: 'threw', duration: 0, steps: [], toString: () => format(entry) }
    siblings.push(entry)
    const start = performance.now()
    try {
      return (entry.signal = await work(recorder(entry.steps)))
    } finally {
      entry.duration = performance.now() - start
    }
  }
}

function format(root: Trace): string {
  const lines = branches(root, '', '')
  const left = lines.reduce((widest, { label }) => Math.max(widest, label.length), 0)
  const middle = lines.reduce((widest, { signal }) => Math.max(widest, signal.length), 0)
  return lines
    .map(
      ({ label, signal, duration }) =>
        `${label.padEnd(left)}  ${signal.padEnd(middle)}  ${duration.toFixed(1)} ms`,
    )
    .join('\n')
}

function branches(entry: Trace, lead: string, indent: string): (Trace & { label: string })[] {
  const inner = entry.steps.flatMap((step, index) =>
    index === entry.steps.length - 1
      ? branches(step, `${indent}└─ `, `${indent}   `)
      : branches(step, `${indent}├─ `, `${indent}│  `),
  )
  return [{ ...entry, label: lead + entry.name }, ...inner]
}
