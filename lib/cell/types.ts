import type { JSX, ReactElement, ReactNode } from 'react'
import type { CacheOptions } from '../cache/options.ts'
import type { Context } from '../context/context.ts'
import type { Awaitable } from '../support/awaitable.ts'
import type { PropsSchema } from './check-props.ts'
import type { SlotContents, SlotProps, Slots } from './slots.ts'

export type None = Record<never, never>

/** The second argument of a view. */
export interface ViewTools<Props, Data = undefined, Helpers = None, Declared extends Slots = None> {
  context: Context
  /** What `load` returned. With null or undefined, the cell draws `empty` instead of a view. */
  data: NonNullable<Data>
  helpers: Helpers
  slots: SlotContents<Declared>
  /** Draws the view that this one overrides: the plain view in a variant, else the extended cell's. */
  parent: (changes?: Partial<Props>) => ReactNode
}

type View<Props, Tools> = (props: Props, tools: Tools) => Awaitable<ReactNode>

/** Gets the cell's output as `children`, along with the cell's props. `true` is the app's default layout. */
export type Layout<Props> = ((props: Props & { children: ReactNode }) => Awaitable<ReactNode>) | boolean

type Builder<Props> = (props: Props, context: Context) => AnyCell<NoInfer<Props>> | false | null | undefined

type AnyCell<Props> = ((props: Props) => ReactNode) & { readonly cellName: string }

export interface CellOptions<
  Props,
  Data = undefined,
  Helpers = None,
  Declared extends Slots = None,
  ViewName extends string = never,
  Tools = ViewTools<Props, Data, Helpers, Declared>,
> {
  /** A schema, from zod or any Standard Schema library, that the props must pass outside production. */
  props?: PropsSchema<Props>
  /** Each may pick another cell for these props. The first pick wins. */
  builds?: Builder<Props> | Builder<Props>[]
  /** When false, the cell draws nothing. */
  if?: (props: Props, context: Context) => boolean
  /** Runs before the cache is asked, and may return props to change. */
  before?: (props: Props, context: Context) => Awaitable<Partial<NoInfer<Props>> | void>
  /** Reads what the views need. A cache hit skips it. */
  load?: (props: Props, context: Context) => Awaitable<Data>
  /** Like `load`, in one call for all the cells drawn together. It returns one result for each, in order. */
  loadAll?: (items: Props[], context: Context) => Awaitable<readonly Data[]>
  /** Values and functions derived from the props. */
  helpers?: (props: Props, context: Context) => Helpers
  slots?: Declared
  /** The default view. */
  show?: View<Props, Tools>
  /** Other views, chosen with the `view` prop. Each may have its own cache settings. */
  views?: Record<ViewName, View<Props, Tools> | { show: View<Props, Tools>; cache?: Cache<Props, Data> }>
  /** Views that take over when `context.variant` has that name. */
  variants?: Record<string, Partial<Record<NoInfer<ViewName> | 'show', View<Props, Tools>>>>
  /** Another cell to take views from, where this one has none. */
  viewsFrom?: AnyCell<NoInfer<Props>>
  layout?: Layout<NoInfer<Props>>
  /** Shown while the cell loads. This streams it, so the cell then needs JavaScript to appear. */
  loading?: (props: Props) => ReactNode
  /** Shown when `load` gives null, undefined or an empty array. */
  empty?: (props: Props) => ReactNode
  /** Shown when the cell, or a server component inside it, throws. */
  failure?: (props: Props, error: unknown) => ReactNode
  /** `false` keeps the cell live inside a cached parent. */
  cache?: Cache<Props, Data>
}

type Cache<Props, Data> = boolean | CacheOptions<Props, Data>

/** The two props that every cell takes. */
export interface CallProps<Props, ViewName> {
  view?: ViewName | 'show'
  layout?: Layout<Props>
}

export interface ItemPosition {
  index: number
  first: boolean
  last: boolean
  size: number
}

type ModelOf<Props> = Props extends { model?: infer Model } ? Model : never

type WithoutModel<Props> = Props extends unknown ? Omit<Props, 'model'> : never

type ItemProps<Props, Rest = WithoutModel<Props>> = None extends Rest
  ? { props?: Rest | ((model: ModelOf<Props>, position: ItemPosition) => Rest) }
  : { props: Rest | ((model: ModelOf<Props>, position: ItemPosition) => Rest) }

export type CollectionProps<Props, ViewName = never> = ItemProps<Props> &
  CallProps<None, ViewName> & {
    /** Each item becomes the `model` prop of one cell. */
    of: readonly ModelOf<Props>[] | Iterable<ModelOf<Props>>
    /** The element around the items. With it, cached items are sent as one string. */
    as?: keyof JSX.IntrinsicElements | ReactElement
    spacer?: ReactNode
    /** Drawn instead of everything else when there are no items. */
    empty?: ReactNode
    /** The default is the model's `id`, or else its index. */
    itemKey?: (model: ModelOf<Props>) => string | number
  }

/** A server component with a `Collection`. Use this type where inference would go in a circle. */
export interface Cell<Props, ViewName extends string = never> {
  (props: Props & CallProps<Props, ViewName>): ReactNode
  readonly cellName: string
  readonly Collection: (props: CollectionProps<Props, ViewName>) => ReactNode
  /** Exists only for the compiler. */
  readonly '~takes'?: (props: Props, view: ViewName) => void
}

/** Lets a cell infer its props and the names of its views from the cell that it borrows views from. */
export interface Borrowing<Props, ViewName> {
  viewsFrom?: { readonly cellName: string; readonly '~takes'?: (props: Props, view: ViewName) => void }
}

export interface ExtensibleCell<
  Props,
  Data,
  Helpers,
  Declared extends Slots,
  ViewName extends string,
> extends Cell<Props & SlotProps<Declared>, ViewName> {
  /** The cell's helpers, without a render. */
  helpers(props: Props, context?: Partial<Context>): Helpers
  /** A new cell with everything this one has, except what `options` replaces. */
  extend<
    OwnProps extends Props = Props,
    // Inherited views count on the parent's data, if it loads any.
    OwnData extends Data | ([Data] extends [undefined] ? unknown : never) = Data,
    OwnHelpers = None,
    OwnSlots extends Slots = None,
    OwnView extends string = never,
    Borrowed extends string = never,
  >(
    name: string,
    options?: Extension<OwnProps, OwnData, OwnHelpers, OwnSlots, OwnView, Helpers, Declared, ViewName> &
      Borrowing<NoInfer<OwnProps>, Borrowed>,
  ): NoInfer<
    ExtensibleCell<
      OwnProps,
      OwnData,
      Helpers & OwnHelpers,
      Declared & OwnSlots,
      ViewName | OwnView | Borrowed
    >
  >
}

type Extension<
  Props,
  Data,
  OwnHelpers,
  OwnSlots extends Slots,
  OwnView extends string,
  Helpers,
  Declared extends Slots,
  ViewName extends string,
  Tools = ViewTools<Props, Data, Helpers & OwnHelpers, Declared & OwnSlots>,
> = Omit<CellOptions<Props, Data, OwnHelpers, OwnSlots, OwnView, Tools>, 'variants'> &
  Pick<CellOptions<Props, Data, OwnHelpers, OwnSlots, NoInfer<OwnView> | ViewName, Tools>, 'variants'>
