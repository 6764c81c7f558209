import type { Context } from '../context/context.ts'

/** A fixed value, or a function that works it out. */
type Setting<Value, Inputs extends unknown[]> = Value | ((...inputs: Inputs) => Value)

type KeyValue =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Date
  | readonly KeyValue[]
  | { readonly [name: string]: KeyValue }

export interface CacheOptions<Props, Data = undefined> {
  /** Stands in for the props that it reads. All other props are still part of the key. */
  key?: Setting<KeyValue, [props: Props, context: Context]>
  /** Changes when the content does, such as `updatedAt`. */
  version?: Setting<KeyValue, [props: Props, context: Context]>
  /** The request values that the cell may read. Each combination gets its own entry. */
  vary?: Setting<readonly (keyof Context)[], [props: Props, context: Context]>
  /** When false, the cell is drawn for this request, even inside a cached parent. */
  if?: Setting<boolean, [props: Props, context: Context]>
  /** Names that `expire` can end the entry by. */
  tags?: Setting<readonly string[], [props: Props, context: Context, data: Data]>
  /** Seconds for which the entry is fresh. Without it, the entry lasts until it is expired or evicted. */
  ttl?: Setting<number, [props: Props, context: Context, data: Data]>
  /** Seconds after `ttl` in which the old entry is served while a new one is drawn. */
  staleWhileRevalidate?: Setting<number, [props: Props, context: Context, data: Data]>
}

export function setting<Value, Inputs extends unknown[]>(
  given: Setting<Value, Inputs> | undefined,
  ...inputs: Inputs
): Value | undefined {
  return typeof given === 'function' ? (given as (...inputs: Inputs) => Value)(...inputs) : given
}
