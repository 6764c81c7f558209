'use client'

import { createContext, use } from 'react'
import type { RowIntent } from '../../lib/form/paths.ts'
import type { TEXT } from '../../lib/form/text.ts'
import type { FormView } from '../../lib/form/view.ts'
import type { State } from './state.ts'

export interface FormScope {
  form: FormView
  state: State
  /** What is on its way to the server. */
  sending: FormData | undefined
  /** The id of a path's element. Each form on a page has its own. */
  idOf(path: string): string
  say(text: keyof typeof TEXT, row?: string): string
  changeRows(list: string, keys: string[], intent: RowIntent, key?: string): void
}

export const FormContext = createContext<FormScope | null>(null)

/** The rows around a field, outermost first. */
export const RowContext = createContext<{ key: string; index: number }[]>([])

/** The state of the form around the calling component. */
export function useForm(): { pending: boolean; dirty: boolean; sending: FormData | undefined } {
  const { sending, state } = useScope()
  return { pending: !!sending, dirty: !!state.dirty, sending }
}

export function useScope(): FormScope {
  const scope = use(FormContext)
  if (!scope) throw new Error('A field or a form button is outside any <Form>. Move it inside one.')
  return scope
}

/** Fills the open row numbers of `tracks[].name`: with places for the name, and with keys for the path. */
export function usePlace(pattern: string): { name: string; path: string } {
  const rows = use(RowContext)
  const fill = (part: 'key' | 'index') =>
    pattern.split('[]').reduce((filled, rest, depth) => {
      const row = rows[depth - 1]
      if (!row) throw new Error(`The field "${pattern}" belongs to a row. Put it inside that list's <Rows>.`)
      return `${filled}[${row[part]}]${rest}`
    })
  return { name: fill('index'), path: fill('key') }
}
