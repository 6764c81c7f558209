import type { Drawing, Task } from './macro.ts'
import type { Kind } from './wires.ts'

export type Connection = { readonly step: string } | { readonly end: string }

/** One task and where each of its signals leads. */
export interface Station extends Drawing {
  readonly id: string
  readonly run: Task<never, unknown>
  /** On a railway, the method that added it. */
  readonly kind?: Kind
  /** The connections that were asked for. They also catch a signal that would end the run. */
  readonly on: Readonly<Record<string, Connection>>
  /** The connections that a railway lays by itself. */
  readonly onward?: Readonly<Record<string, Connection>>
}

export interface Node extends Station {
  readonly wired: Map<string, Node | string>
  readonly next: Map<string, Node | string>
}

/** A circuit that is ready to run. Each connection leads to a node, or to the name of an end. */
export interface Plan {
  readonly name: string
  readonly start: Node | string
  readonly nodes: readonly Node[]
  readonly defaults?: object
}

export function plan(name: string, stations: readonly Station[], start: Connection, defaults?: object): Plan {
  const nodes = stations.map((station): Node => ({ ...station, wired: new Map(), next: new Map() }))
  const follow = (connection: Connection) => {
    if ('end' in connection) return connection.end
    return nodes[indexOfStep(name, nodes, connection.step)] as Node
  }
  for (const node of nodes) {
    for (const [output, to] of Object.entries(node.on)) node.wired.set(output, follow(to))
    for (const [output, to] of Object.entries({ ...node.onward, ...node.on }))
      node.next.set(output, follow(to))
  }
  return { name, start: follow(start), nodes, defaults }
}

type Steps = readonly { readonly id: string }[]

export function indexOfStep(name: string, steps: Steps, id: string): number {
  const index = steps.findIndex((step) => step.id === id)
  if (index >= 0) return index
  throw new Error(`"${name}" has no step "${id}". Its steps are: ${steps.map((step) => step.id).join(', ')}.`)
}

export function assertUnused(name: string, steps: Steps, id: string): void {
  if (!steps.some((step) => step.id === id)) return
  throw new Error(
    `"${name}" already has a step "${id}". Give the new one its own id: .step('another id', ...).`,
  )
}
