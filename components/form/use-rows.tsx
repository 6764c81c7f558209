'use client'

import { use, type MouseEvent, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import type { RowIntent } from '../../lib/form/paths.ts'
import { ROW, SHOWN } from '../../lib/form/protocol.ts'
import type { RowsView } from '../../lib/form/view.ts'
import { RowContext, useScope } from './context.ts'
import { announce, controlsOf } from './dom.ts'
import { randomKey } from './random-key.ts'
import { rearranged } from './state.ts'
import { sentence, useLabelled } from './use-field.ts'

/**
 * All that `<Rows>` knows, for drawing a list of your own. Spread `add`, `up`, `down` and `remove` on
 * buttons, and put each row's fields through its `wrap`.
 *
 * @example
 * const { rows, add, marker } = useRows(of)
 * rows.map((row) => <li key={row.key}>{row.wrap(<Field of={of.fields.name} />)}<button {...row.remove} /></li>)
 */
export function useRows(of: RowsView<unknown>) {
  const { state, setState, element, idOf, say } = useScope()
  const outer = use(RowContext)
  const { name, path, values: keys, wiring, ...labelled } = useLabelled(of)

  // Each is a submit button, so that without JavaScript the server can do the same.
  const button = (intent: RowIntent, label: string, blocked: boolean, index?: number) => ({
    name: ROW,
    value: `${intent} ${name}[${index ?? ''}]`,
    formNoValidate: true,
    'aria-label': say(intent, label),
    // A disabled button would drop the focus when its row reaches the end.
    ...(blocked && { type: 'button' as const, 'aria-disabled': true }),
    onClick(event: MouseEvent) {
      event.preventDefault()
      if (blocked) return
      const key = keys[index ?? -1] ?? randomKey()
      // Rows swap names as they move, and two radios that share one for a moment untick each other.
      const ticked = controlsOf(element.current).filter((input) => input.checked)
      flushSync(() => setState((old) => rearranged(old, path, keys, intent, key)))
      ticked.forEach((input) => (input.checked = true))
      announce(element.current, name)
    },
  })

  const rows = keys.map((key, index) => {
    const label = `${of.rowLabel} ${index + 1}`
    const rowPath = `${path}[${key}]`
    return {
      key,
      label,
      error: state.errors[rowPath]?.map((message) => sentence(label, message)).join('. '),
      props: { id: idOf(rowPath), tabIndex: -1, autoFocus: state.focus?.path === rowPath },
      up: button('up', label, index === 0, index),
      down: button('down', label, index === keys.length - 1, index),
      remove: button('remove', label, false, index),
      wrap: (fields: ReactNode) => (
        <RowContext value={[...outer, { key, index }]}>
          <input
            type="hidden"
            name={`${name}[${index}].id`}
            value={state.values[`${rowPath}.id`]?.[0] ?? ''}
          />
          {fields}
        </RowContext>
      ),
    }
  })

  return {
    ...labelled,
    rows,
    props: { ...wiring, tabIndex: -1 },
    add: button('add', of.rowLabel, keys.length >= (of.max ?? Infinity)),
    /** Render this as a hidden input, or the server cannot tell an emptied list from one that was not shown. */
    marker: { type: 'hidden', name: SHOWN, value: name },
  }
}
