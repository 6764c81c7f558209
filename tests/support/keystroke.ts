import { Contract, contract, formAction, operation } from 'cellway'
import { Controls, Field, Form, useValue } from 'cellway/ui'
import { act, fireEvent, render } from '@testing-library/react'
import { createElement as h } from 'react'
import { z } from 'zod'

const List = contract({ title: z.string(), rows: z.array(z.object({ name: z.string(), count: z.int() })) })

/**
 * Draws a form of 200 rows, with one component that reads its title. Gives how many fields and readers are drawn
 * again by the first keystroke in a field, which also makes the form dirty. It needs a DOM.
 */
export async function rendersOfKeystroke(name) {
  let renders = 0
  // A field's wrapper is drawn whenever the field is.
  const wrapper = ({ children }) => (renders++, children)
  const Reader = ({ of }) => (renders++, useValue(of)[0])

  const rows = Array.from({ length: 200 }, (_, id) => ({ id, name: `Row ${id}`, count: id }))
  const form = await List.build({ title: 'List', rows }).form()
  const action = formAction(operation('save').step(Contract.build(List)).step(Contract.validate()))
  const fields = Object.values(form.fields).map((of) => h(Field, { of }))
  const { container, unmount } = render(
    h(Controls, { wrapper }, h(Form, { form, action }, ...fields, h(Reader, { of: form.fields.title }))),
  )
  await act(() => new Promise((resolve) => setTimeout(resolve)))

  const drawn = renders
  fireEvent.input(container.querySelector(`[name="${name}"]`), { target: { value: 'Typed' } })
  unmount()
  return { drawn, again: renders - drawn }
}
