import { createElement, Fragment, type FunctionComponent, type ReactNode } from 'react'
import type { Awaitable } from '../support/awaitable.ts'
import type { Props } from '../tree/elements.ts'

export interface Slot<Input, Content> {
  readonly fill: (input: Input | undefined | null | false) => Content
}

export type Slots = Record<string, Slot<never, unknown>>

/** The props by which a caller fills these slots. */
export type SlotProps<Declared extends Slots> = {
  [Name in keyof Declared]?: Declared[Name] extends Slot<infer Input, unknown> ? Input | null | false : never
}

export type SlotContents<Declared extends Slots> = {
  [Name in keyof Declared]: ReturnType<Declared[Name]['fill']>
}

interface SlotOptions<Input, Default> {
  /** Draws the content. The caller then passes this component's props instead of elements. */
  of?: (props: Input) => Awaitable<ReactNode>
  default?: NoInfer<Default>
}

/**
 * Declares a place in a cell that its caller fills. The content is drawn for each request, even in a cached cell.
 *
 * @example
 * slots: { title: slot.one({ default: 'Untitled' }), links: slot.many({ of: NavLink }) }
 * <Panel title="Albums" links={[{ href: '/albums', label: 'All' }]} />
 */
export const slot = {
  one: <Input = ReactNode>(options: SlotOptions<Input, Input> = {}): Slot<NoInfer<Input>, ReactNode> => ({
    fill: (input = options.default) => toContent(input, options.of),
  }),
  many: <Input = ReactNode>(
    options: SlotOptions<Input, readonly Input[]> = {},
  ): Slot<readonly NoInfer<Input>[], ReactNode[]> => ({
    fill: (inputs = options.default) =>
      (inputs || [])
        .map((input, index) => toContent(input, options.of, index))
        .filter((content) => content !== null),
  }),
}

/** The props, with each slot's input turned into elements. */
export function fillSlots(slots: Slots, props: Props): Props {
  const filled = Object.entries(slots).map(([name, { fill }]) => [name, fill(props[name] as never)])
  return { ...props, ...Object.fromEntries(filled) }
}

function toContent(input: unknown, component: unknown, key?: number): ReactNode {
  if (input === undefined || input === null || input === false) return null
  if (component) return createElement(component as FunctionComponent, { key, ...input })
  // Wrapped even when it is text, since only elements stay out of the cache.
  return createElement(Fragment, { key }, input as ReactNode)
}
