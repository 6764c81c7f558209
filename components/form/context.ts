'use client'

import { createContext, use, type Dispatch, type RefObject, type SetStateAction } from 'react'
import type { FormAction } from '../../lib/form/protocol.ts'
import type { TEXT } from '../../lib/form/text.ts'
import type { FormView } from '../../lib/form/view.ts'
import type { Kit } from './controls.tsx'
import type { State } from './state.ts'

export interface FormScope {
  form: FormView
  action: FormAction
  element: RefObject<HTMLFormElement | null>
  state: State
  setState: Dispatch<SetStateAction<State>>
  nonce: string | undefined
  /** The id of a path's element. Each form on a page has its own. */
  idOf(path: string): string
  say(text: keyof typeof TEXT, row?: string): string
}

export interface FormStatus {
  pending: boolean
  dirty: boolean
  /** What is on its way to the server. */
  sending: FormData | undefined
}

export const FormContext = createContext<FormScope | null>(null)

/** Apart from the scope, so that a keystroke, which makes the form dirty, draws no field again. */
export const StatusContext = createContext<FormStatus>(null as never)

/** The rows around a field, outermost first. */
export const RowContext = createContext<{ key: string; index: number }[]>([])

export const KitContext = createContext<Kit>({})

/** The state of the form around the calling component. */
export function useForm(): FormStatus {
  useScope()
  return use(StatusContext)
}

export function useScope(): FormScope {
  const scope = use(FormContext)
  if (!scope)
    throw new Error(
      process.env.NODE_ENV !== 'production'
        ? 'A field or a form button is outside any <Form>. Move it inside one.'
        : 'No <Form>',
    )
  return scope
}

/** Fills the open row numbers of `tracks[].name`: with places for the name, and with keys for the path. */
export function usePlace(pattern: string): { name: string; path: string } {
  const rows = use(RowContext)
  const fill = (part: 'key' | 'index') =>
    pattern.split('[]').reduce((filled, rest, depth) => {
      const row = rows[depth - 1]
      if (!row)
        throw new Error(
          process.env.NODE_ENV !== 'production'
            ? `The field "${pattern}" belongs to a row. Put it inside that list's <Rows>.`
            : 'No <Rows>',
        )
      return `${filled}[${row[part]}]${rest}`
    })
  return { name: fill('index'), path: fill('key') }
}
