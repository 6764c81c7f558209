import type { Context } from '../context/context.ts'
import type { Limits } from './limits.ts'
import type { Node } from './schema/node.ts'

/** A contract together with the model and the context that it is used for. */
export interface Binding {
  root: Node
  /** The model's field that changes with every write. */
  lock: string | undefined
  limits: Limits
  model: object
  context: Context
}
