import type { Context } from '../context/context.ts'
import { settings } from '../context/settings.ts'
import { after } from '../support/awaitable.ts'
import type { Props as AnyProps } from '../tree/elements.ts'
import { LIVE, scoped } from '../tree/scope.ts'
import { drawCollection, type AnyCollectionProps } from './collection.ts'
import { define, DEFINITION, helpersOf, type AnyOptions, type Definition } from './definition.ts'
import { drawCells } from './draw.ts'
import type { Slots } from './slots.ts'
import type { Borrowing, CellOptions, ExtensibleCell, None } from './types.ts'

/**
 * Defines a cell: a server component that can load its data, choose another cell, and be cached.
 * Annotate the props of the first function in `options`, and the others infer them.
 *
 * @example
 * export const AlbumCard = cell('album/card', {
 *   show: ({ model }: { model: Album }) => <article>{model.title}</article>,
 *   cache: { tags: ({ model }) => [`album:${model.id}`] },
 * })
 */
export function cell<
  Props extends object = None,
  Data = undefined,
  Helpers = None,
  Declared extends Slots = None,
  ViewName extends string = never,
  Borrowed extends string = never,
>(
  name: string,
  options: CellOptions<Props, Data, Helpers, Declared, ViewName> & Borrowing<Props, Borrowed>,
): NoInfer<ExtensibleCell<Props, Data, Helpers, Declared, ViewName | Borrowed>> {
  return toComponent(define(name, options as unknown as AnyOptions)) as never
}

function toComponent(definition: Definition): object {
  const { name } = definition
  const component = scoped<AnyProps>(name, (given, scope) =>
    after(drawCells([{ cell: definition, given }], scope), ([output]) =>
      output === LIVE ? LIVE : output?.node,
    ),
  )
  return Object.assign(component, {
    [DEFINITION]: definition,
    cellName: name,
    Collection: scoped<AnyCollectionProps>(`${name}.Collection`, (props, scope) =>
      drawCollection(definition, component, props, scope),
    ),
    helpers: (props: AnyProps, context?: Partial<Context>) =>
      helpersOf(definition, props, { ...settings.services, ...context } as Context),
    extend: (childName: string, options: AnyOptions = {}) =>
      toComponent(define(childName, options, definition)),
  })
}
