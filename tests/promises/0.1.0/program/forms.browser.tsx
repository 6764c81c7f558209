import { waitFor } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { cell, type FieldView, type FormAction, formAction, type RowsView } from 'cellway'
import { type RenderedCell, renderCell } from 'cellway/testing'
import {
  ConfirmButton,
  Field,
  Flash,
  Form,
  Optimistic,
  Rows,
  Submit,
  Submitted,
  useField,
  useForm,
  useRows,
} from 'cellway/ui'
import type { ReactNode } from 'react'
import { expect, test } from 'vitest'
import { type Book, BookContract, DeleteBook, librarian, newServices, tides, UpdateBook } from './library'

const BookForm = cell('book/form', {
  load: ({ model }: { model: Book; action: FormAction }, context) => BookContract.form(model, context),
  show: ({ action }, { data: form }) => (
    <Form form={form} action={action} warnUnsaved className="book">
      <Field of={form.fields.title} placeholder="A title" />
      <OwnField of={form.fields.year} />
      <Rows of={form.fields.chapters}>
        <Field of={form.fields.chapters.fields.name} />
        <Field of={form.fields.chapters.fields.pages} />
      </Rows>
      <Optimistic>
        <q>
          <Submitted of={form.fields.title} />
        </q>
      </Optimistic>
      <Submit pending="Saving">Save</Submit>
    </Form>
  ),
})

function OwnField({ of }: { of: FieldView }) {
  const { id, label, error, errorId, props, marker } = useField(of)
  const { pending, dirty } = useForm()
  return (
    <p data-dirty={dirty} aria-busy={pending}>
      <label htmlFor={id}>{label}</label>
      <input {...props} />
      {marker && <input {...marker} />}
      <span id={errorId}>{error}</span>
    </p>
  )
}

function OwnRows({ of, children }: { of: RowsView<unknown>; children: ReactNode }) {
  const { rows, add, marker } = useRows(of)
  return (
    <ul>
      <input {...marker} />
      {rows.map((row) => (
        <li key={row.key}>
          {row.wrap(children)}
          <button {...row.remove}>Drop</button>
        </li>
      ))}
      <button {...add}>More</button>
    </ul>
  )
}

const context = { viewer: librarian }

test('a form keeps its input when refused, and then saves', async () => {
  const services = newServices()
  const visited: string[] = []
  const action = formAction(UpdateBook, {
    bound: ['id'],
    redirect: '/books',
    checkOnBlur: false,
    navigate: (path) => visited.push(path),
  })
  const form: RenderedCell = await renderCell(<BookForm model={tides} action={action.bind(null, 1)} />, {
    services,
    context,
  })

  await userEvent.clear(form.getByPlaceholderText('A title'))
  await userEvent.clear(form.getByLabelText('Year'))
  await userEvent.paste('2001')
  await userEvent.click(form.getByText('Save'))
  await form.findAllByText("Title can't be blank")
  expect(form.getByLabelText('Year')).toHaveProperty('value', '2001')

  await userEvent.type(form.getByPlaceholderText('A title'), 'Rio')
  await userEvent.click(await form.findByText('Save'))
  await form.findByText('Book updated')
  expect([await services.books.find(1), visited]).toMatchObject([
    { title: 'Rio', year: 2001, chapters: tides.chapters },
    ['/books'],
  ])
})

test("a form draws a whole contract, or rows of one's own", async () => {
  const services = newServices()
  const form = await BookContract.form(tides, services)
  const action = formAction(UpdateBook, { bound: ['id'] }).bind(null, 1)
  const page = await renderCell(<Form form={form} action={action} />, { services, context })
  expect(page.getByLabelText('Pages')).toHaveProperty('name', 'chapters[0].pages')
  expect(page.getByText('As on the spine.').closest('.cw-field')).not.toBeNull()

  const { chapters } = form.fields
  await page.rerender(
    <Form form={form} action={action}>
      <OwnRows of={chapters}>
        <Field of={chapters.fields.name} />
      </OwnRows>
    </Form>,
  )
  await userEvent.click(page.getByText('More'))
  expect(page.getAllByLabelText('Name')).toHaveLength(2)
})

test('a button asks before it deletes, and a flash shows', async () => {
  const services = newServices()
  const action = formAction(DeleteBook, { bound: ['id'] }).bind(null, 1)
  const page = await renderCell(
    <>
      <Flash message={{ id: 'one', text: 'Welcome' }} />
      <ConfirmButton action={action} question="Sure?" confirm="Yes" cancel="No">
        Delete
      </ConfirmButton>
    </>,
    { services, context },
  )
  await page.findByText('Welcome')
  await userEvent.click(page.getByText('Delete'))
  await userEvent.click(page.getByText('Yes'))
  await waitFor(async () => expect(await services.books.count()).toBe(1))
})
