import type { Context } from '../context/context.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { pendingWork } from '../support/pending-work.ts'

interface Batch<Props, Data> {
  items: Props[]
  results: Promise<readonly Data[]>
}

/** Makes a `load` out of a cell's `loadAll`. */
export function batch<Props, Data>(
  cell: string,
  loadAll: (items: Props[], context: Context) => Awaitable<readonly Data[]>,
): (props: Props, context: Context) => Promise<Data> {
  // By context, so that two requests never share a call.
  const open = new WeakMap<Context, Batch<Props, Data>>()

  async function run(items: Props[], context: Context): Promise<readonly Data[]> {
    await pendingWork()
    open.delete(context)
    const results = await loadAll(items, context)
    if (results.length === items.length) return results
    throw new RangeError(
      `loadAll of cell "${cell}" got ${items.length} items and returned ${results.length} results. ` +
        'Return one for each, in order.',
    )
  }

  return async (props, context) => {
    const items: Props[] = []
    const current = open.get(context) ?? { items, results: run(items, context) }
    open.set(context, current)
    const index = current.items.push(props) - 1
    return (await current.results)[index] as Data
  }
}
