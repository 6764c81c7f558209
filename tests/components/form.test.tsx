// @vitest-environment jsdom
import { render, screen, waitFor } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { Contract, contract, field, formAction, operation } from 'cellway'
import { Field, Form, Submit, useField } from 'cellway/ui'
import { Activity } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'

const List = contract({
  title: field(z.string().min(3), { hint: 'Keep it short' }),
  items: z.array(z.object({ name: z.string() })).max(3),
})
const stored = {
  id: 1,
  title: 'Shop',
  items: [
    { id: 1, name: 'tea' },
    { id: 2, name: 'jam' },
  ],
}

function actionFor(Any, model) {
  const saved = vi.fn()
  const Save = operation('save')
    .step(Contract.build(() => Any.build(model)))
    .step(Contract.validate())
  return {
    saved,
    action: vi.fn(formAction(Save, { flash: 'Saved', onSuccess: ({ contract }) => saved(contract.values) })),
  }
}

async function open(Any = List, model = stored, children?) {
  const { saved, action } = actionFor(Any, model)
  const form = await Any.form(model)
  return {
    saved,
    action,
    form,
    ...render(
      <Form form={form} action={action}>
        {children?.(form.fields)}
      </Form>,
    ),
  }
}

const press = (name) => userEvent.click(screen.getByRole('button', { name }))
const names = () => screen.getAllByLabelText('Name')

test('an error is tied to its control, which gets the focus', async () => {
  await open()
  const title = screen.getByLabelText('Title')
  await userEvent.clear(title)
  await press('Save')
  expect(await screen.findByRole('alert')).toHaveTextContent("Title can't be blank")
  expect(title).toHaveAccessibleDescription("Keep it short Title can't be blank")
  expect(title).toHaveAttribute('aria-invalid', 'true')
  await waitFor(() => expect(title).toHaveFocus())
})

test('an error follows its row when the row moves, and goes when the row does', async () => {
  await open()
  await userEvent.clear(names()[1])
  await press('Save')
  await screen.findByRole('link', { name: "Item 2: Name can't be blank" })

  await press('Move Item 2 up')
  expect(names().map((input) => input.getAttribute('aria-invalid'))).toEqual(['true', null])
  expect(screen.getByRole('link', { name: "Item 1: Name can't be blank" })).toBeVisible()
  expect(screen.getByRole('button', { name: 'Move Item 1 up' })).toHaveFocus()
  await press('Remove Item 1')
  expect(screen.queryByRole('alert')).toBeNull()
})

test('a new row gets the focus, a full list takes no more, and a list can be emptied', async () => {
  const { saved } = await open()
  await press('Add Item')
  expect(names()[2]).toHaveFocus()
  await press('Add Item')
  expect(names()).toHaveLength(3)

  for (let row = 0; row < 3; row++) await press('Remove Item 1')
  await press('Save')
  await screen.findByText('Saved')
  expect(saved).toHaveBeenCalledExactlyOnceWith({ title: 'Shop', items: [] })
})

test('tabbing through unchanged fields asks the server once', async () => {
  const { action } = await open()
  for (const input of [screen.getByLabelText('Title'), ...names()]) {
    input.focus()
    await userEvent.tab()
  }
  await waitFor(() => expect(action).toHaveBeenCalledOnce())
})

test('a field that is not drawn keeps its value, even a checkbox or a list', async () => {
  const Post = contract({ title: z.string(), live: z.boolean(), tags: z.array(z.enum(['a'])) })
  const model = { title: 'Old', live: true, tags: ['a'] }
  const { saved } = await open(Post, model, ({ title }) => [
    <Field key="title" of={title} />,
    <Submit key="save" />,
  ])
  await press('Save')
  await waitFor(() => expect(saved).toHaveBeenCalledWith(model))
})

test('a stored choice that is no longer offered survives a save', async () => {
  const Pick = contract({ size: field(z.int(), { options: [{ value: 1, label: 'One' }] }) })
  const { saved } = await open(Pick, { size: 9 })
  await press('Save')
  await waitFor(() => expect(saved).toHaveBeenCalledWith({ size: 9 }))
})

test('the form follows the record until someone types', async () => {
  const { action, rerender } = await open()
  const show = async (title) =>
    rerender(<Form form={await List.form({ ...stored, title })} action={action} />)
  await show('Newer')
  expect(screen.getByLabelText('Title')).toHaveValue('Newer')
  await userEvent.type(screen.getByLabelText('Title'), '!')
  await show('Newest')
  expect(screen.getByLabelText('Title')).toHaveValue('Newer!')
})

test('a page that was only hidden opens with the stored values again', async () => {
  const form = await List.form(stored)
  const { action } = actionFor(List, stored)
  const page = (mode) => (
    <Activity mode={mode}>
      <Form form={form} action={action} />
    </Activity>
  )
  const { rerender } = render(page('visible'))
  await userEvent.type(screen.getByLabelText('Title'), 'ping')
  rerender(page('hidden'))
  rerender(page('visible'))
  expect(screen.getByLabelText('Title')).toHaveValue('Shop')
})

test('a control of your own gets the same wiring', async () => {
  function Own({ of }) {
    const { label, error, errorId, props } = useField(of)
    return (
      <>
        <input {...props} aria-label={label} />
        <b id={errorId}>{error}</b>
      </>
    )
  }
  await open(List, stored, ({ title }) => <Own of={title} />)
  await userEvent.clear(screen.getByLabelText('Title'))
  await userEvent.tab()
  expect(await screen.findByText("Title can't be blank")).toBeVisible()
})

test('without JavaScript, a row with no radio ticked does not take over the stored row at its place', async () => {
  const Votes = contract({
    rows: z.array(z.object({ vote: field(z.enum(['yes']).nullable(), { control: 'radio' }) })),
  })
  const { action, container } = await open(Votes, { rows: [{ id: 1, vote: null }] })
  const data = new FormData(container.querySelector('form'))
  data.set('$row', 'add rows[]')
  expect((await action(null, data)).values['rows[0].vote']).toEqual([])
})

test('a misplaced field says where it belongs', async () => {
  const { fields } = await List.form()
  expect(() => renderToString(<Field of={fields.title} />)).toThrow('outside any <Form>')
  const outsideRows = (
    <Form action={async () => ({})}>
      <Field of={fields.items.fields.name} />
    </Form>
  )
  expect(() => renderToString(outsideRows)).toThrow(`"items[].name" belongs to a row`)
})

test('a check on blur is dropped when its form goes while the mouse is down', async () => {
  const { action, unmount } = await open()
  await userEvent.type(screen.getByLabelText('Title'), 's')
  await import('@/components/form/on-demand')
  vi.useFakeTimers()
  const find = vi.spyOn(document.documentElement, 'matches').mockReturnValue(true)
  onTestFinished(() => {
    find.mockRestore()
    vi.useRealTimers()
  })
  screen.getByLabelText('Title').blur()
  await vi.dynamicImportSettled()
  unmount()
  await vi.runAllTimersAsync()
  expect(find).toHaveBeenCalledOnce()
  expect(action).not.toHaveBeenCalled()
})

test('in jsdom, a check on blur does not wait for a click that has ended', async () => {
  await open()
  await userEvent.clear(screen.getByLabelText('Title'))
  await userEvent.click(screen.getAllByLabelText('Name')[0])
  expect(await screen.findByText("Title can't be blank")).toBeTruthy()
})
