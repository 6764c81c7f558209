'use client'

import { use, useMemo, type ComponentType, type ReactNode } from 'react'
import type { Control, FieldView, RowsView } from '../../lib/form/view.ts'
import { KitContext } from './context.ts'

/** What a control of the app's own gets. Other props of `<Field>` are passed on too. */
export interface ControlProps<Of = FieldView> {
  of: Of
  disabled?: boolean
}

/** What the app's own wrapper gets. Draw the hint and the error with their ids, which the control points at. */
export interface WrapperProps {
  field: {
    id: string
    label: string
    hint?: string
    hintId: string
    error?: string
    errorId: string
    describedBy?: string
  }
  /** It holds several native inputs, so it needs a `<fieldset>` with the field's id, and a `<legend>`. */
  isGroup: boolean
  className: string
  children: ReactNode
}

type Kind = Exclude<Control, 'hidden'> | 'checkboxes' | 'multiselect' | 'combobox'

export interface Kit {
  /** By kind of control. */
  kinds?: { [Name in Kind]?: ComponentType<ControlProps> }
  /** By the name that a field gives as its `widget`. One for a list draws its label too, as `<Tags>` does. */
  widgets?: Record<
    string,
    ComponentType<ControlProps> | ComponentType<ControlProps<RowsView<{ value: FieldView }>>>
  >
  wrapper?: ComponentType<WrapperProps>
}

/**
 * Has every form inside it draw its fields with the app's own controls. An inner one adds to an outer one.
 *
 * @example
 * <Controls kinds={{ select: KitSelect }} widgets={{ stars: Stars }} wrapper={KitField}>{children}</Controls>
 */
export function Controls({ kinds, widgets, wrapper, children }: Kit & { children: ReactNode }) {
  const outer = use(KitContext)
  const kit = useMemo(
    () => ({
      kinds: { ...outer.kinds, ...kinds },
      widgets: { ...outer.widgets, ...widgets },
      wrapper: wrapper ?? outer.wrapper,
    }),
    [outer, kinds, widgets, wrapper],
  )
  return <KitContext value={kit}>{children}</KitContext>
}
