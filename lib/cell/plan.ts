import { recordingContext } from '../cache/guard.ts'
import { prepareLookup, type Lookup } from '../cache/lookup.ts'
import { setting } from '../cache/options.ts'
import type { Context } from '../context/context.ts'
import { withContext } from '../context/visit.ts'
import { inTransaction } from '../storage/transaction.ts'
import { after, type Awaitable } from '../support/awaitable.ts'
import type { Props } from '../tree/elements.ts'
import { LIVE, type Scope } from '../tree/scope.ts'
import { chooseCell } from './builders.ts'
import { checkProps } from './check-props.ts'
import type { Definition } from './definition.ts'
import { fillSlots } from './slots.ts'
import type { CallProps, Layout } from './types.ts'

/** A cell and the props it was given, `view` and `layout` included. */
export interface Call {
  cell: Definition
  given: Props & CallProps<Props, string>
}

/** What will be drawn for a call. All of it is decided for each request, before the cache is asked. */
export interface Plan {
  cell: Definition
  props: Props
  view: string
  variant: string | undefined
  layout: Layout<Props> | undefined
  lookup: Lookup | undefined
}

/** Gives null for a cell that draws nothing, and LIVE for one that must stay out of the parent being cached. */
export function planCall(call: Call, { visit, fill }: Scope): Awaitable<Plan | null | typeof LIVE> {
  const { view = 'show', layout, ...given } = call.given
  if (fill && cacheOf(call.cell, view) === false) return LIVE

  return withContext(visit, call.cell, (whole) => {
    const context = fill ? recordingContext(visit, fill, whole) : whole
    const cell = chooseCell(call.cell, given, context)
    const options = cacheOf(cell, view)
    if (fill && options === false) return LIVE

    return after(prepareProps(cell, given, context), (props) => {
      if (!props) return null
      const cached = options && (setting(options.if, props, context) ?? true)
      if (fill && options && !cached) return LIVE
      const variant = variantOf(cell, view, context)
      // A fill cannot see an open transaction's writes, and may wait forever for its connection.
      const usesCache = cached && (fill !== undefined || !inTransaction())
      const lookup = usesCache
        ? prepareLookup({ cell, view, variant, options, props }, context, visit)
        : undefined
      const plan = { cell, props, view, variant, layout: layout ?? cell.layout, lookup }
      if (!lookup?.contents.length || !cell.contentReaders.has(view)) return plan
      return fill ? LIVE : { ...plan, lookup: undefined }
    })
  })
}

export const cacheOf = (cell: Definition, view: string) => cell.caches.get(view) ?? cell.cache

function prepareProps(cell: Definition, given: Props, context: Context): Awaitable<Props | null> {
  const schema = process.env.NODE_ENV !== 'production' && cell.props
  return after(schema ? checkProps(cell.name, schema, given) : undefined, () => {
    if (cell.if && !cell.if(given, context)) return null
    let props: Awaitable<Props> = given
    for (const before of cell.befores) {
      props = after(props, (now: Props) => after(before(now, context), (changes) => ({ ...now, ...changes })))
    }
    const { slots } = cell
    return slots ? after(props, (final: Props) => fillSlots(slots, final)) : props
  })
}

/** Reads the context only when this view has a variant, and names only one that it has. */
function variantOf({ layers }: Definition, view: string, context: Context): string | undefined {
  for (const { variants } of layers) {
    for (const [name, views] of variants) if (views[view] && name === context.variant) return name
  }
  return undefined
}
