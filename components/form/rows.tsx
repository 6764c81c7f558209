'use client'

import type { ReactNode } from 'react'
import type { RowsView } from '../../lib/form/view.ts'
import { Fields } from './field.tsx'
import { Notes } from './notes.tsx'
import { useRows } from './use-rows.tsx'

interface Props {
  of: RowsView
  className?: string
  /** Disables all that is inside. The list is then not sent, so the model keeps it. */
  disabled?: boolean
  /** One row's fields, drawn once for each row. The default is all of them. */
  children?: ReactNode
}

/**
 * A list whose rows can be added, removed and moved.
 *
 * @example
 * <Rows of={form.fields.tracks}>
 *   <Field of={form.fields.tracks.fields.name} />
 * </Rows>
 */
export function Rows({ of, className = '', disabled, children = <Fields of={of.fields} /> }: Props) {
  const list = useRows(of)
  // A row that is a single value shares its path with its control, which then has the id and the error.
  const isSingle = of.fields.value?.name.endsWith(']')

  return (
    <fieldset {...list.props} disabled={disabled} className={`cw-rows ${className}`.trim()}>
      <legend>{of.label}</legend>
      <Notes of={list} />
      <input {...list.marker} />
      {list.rows.map((row) => (
        <fieldset key={row.key} {...(!isSingle && row.props)} className="cw-row">
          <legend>{row.label}</legend>
          {row.wrap(children)}
          {!of.readOnly && (
            <div className="cw-row-buttons">
              <button {...row.up}>↑</button>
              <button {...row.down}>↓</button>
              <button {...row.remove}>×</button>
            </div>
          )}
          {!isSingle && row.error && <p className="cw-error">{row.error}</p>}
        </fieldset>
      ))}
      {!of.readOnly && (
        <button {...list.add} className="cw-add">
          {list.add['aria-label']}
        </button>
      )}
    </fieldset>
  )
}
