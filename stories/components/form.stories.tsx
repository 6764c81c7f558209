import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import {
  configure,
  Contract,
  contract,
  field,
  formAction,
  operation,
  type FieldView,
  type RowsView,
} from 'cellway'
import { Form, Submit, useField, useForm, useRows } from 'cellway/ui'
import { expect } from 'storybook/test'
import { z } from 'zod'

const Song = z.object({ title: z.string().max(80), encore: z.boolean() })

const GigContract = contract({
  name: z.string().max(80),
  date: z.date(),
  price: field(z.number().positive().nullable(), { control: 'text', hint: 'Leave it empty for a free gig.' }),
  kind: field(z.enum(['acoustic', 'electric']).default('electric'), { control: 'radio' }),
  needs: field(z.array(z.enum(['piano', 'drums', 'lights'])), { control: 'checkbox' }),
  languages: z.array(z.enum(['english', 'french', 'welsh'])),
  notes: z.string().max(1000).optional(),
  poster: z.file().max(1_000_000).optional(),
  venue: z.object({ city: z.string(), contact: z.email().optional() }),
  guests: z.array(z.string()),
  sets: z.array(z.object({ starts: z.iso.time(), songs: z.array(Song).min(1) })).min(1),
})
const Short = GigContract.pick('name', 'price', 'guests')

const BookGig = operation('gig/book').step(Contract.build(GigContract)).step(Contract.validate())
const BookShort = operation('gig/book').step(Contract.build(Short)).step(Contract.validate())

export default { title: 'Components/Form', component: Form } satisfies Meta<typeof Form>

type Story = StoryObj<typeof Form>

export const DrawnFromTheContract: Story = {
  args: { form: await GigContract.build().form(), action: formAction(BookGig, { flash: 'Gig booked' }) },
}

export const Refused: Story = {
  ...DrawnFromTheContract,
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: 'Save' }))
    await expect(
      await canvas.findByRole('link', { name: "Set 1: Song 1: Title can't be blank" }),
    ).toBeVisible()
  },
}

configure({
  translations: {
    de: {
      Price: 'Preis',
      Save: 'Speichern',
      'There is a problem': 'Es gibt ein Problem',
      'Leave it empty for a free gig.': 'Bei freiem Eintritt leer lassen.',
      'could mean {one} or {other}': 'kann {one} oder {other} bedeuten',
    },
  },
})

const Price = GigContract.pick('price')
const CheckPrice = operation('gig/price').step(Contract.build(Price)).step(Contract.validate())

export const InGerman: Story = {
  args: {
    form: await Price.form({ price: 12.5 }, { locale: 'de' }),
    action: formAction(CheckPrice, { authenticate: () => ({ locale: 'de' }) }),
  },
  async play({ canvas, userEvent }) {
    await userEvent.clear(await canvas.findByDisplayValue('12,5'))
    await userEvent.type(canvas.getByLabelText('Preis'), '1.500{enter}')
    await expect(await canvas.findByRole('link', { name: 'Preis kann 1500 oder 1,5 bedeuten' })).toBeVisible()
  },
}

function Inline({ of }: { of: FieldView }) {
  const { label, error, errorId, props } = useField(of)
  return (
    <p>
      <label>
        {label} <input {...props} />
      </label>{' '}
      <em id={errorId}>{error}</em>
    </p>
  )
}

function Chips({ of }: { of: RowsView<{ value: FieldView }> }) {
  const { rows, add, marker } = useRows(of)
  return (
    <div>
      <input {...marker} />
      {rows.map((row) => (
        <div key={row.key}>
          {row.wrap(<Inline of={of.fields.value} />)}
          <button {...row.remove}>Remove</button>
        </div>
      ))}
      <button {...add}>Add</button>
    </div>
  )
}

const SaveWhenChanged = () => <Submit>{useForm().dirty ? 'Save changes' : 'Save'}</Submit>

const short = await Short.build({ guests: ['Odile'] }).form()

export const Headless: Story = {
  render: () => (
    <Form form={short} action={formAction(BookShort, { flash: 'Gig booked' })}>
      <Inline of={short.fields.name} />
      <Chips of={short.fields.guests} />
      <SaveWhenChanged />
    </Form>
  ),
  async play({ canvas, userEvent }) {
    await userEvent.type(await canvas.findByLabelText('Name'), 'Harbour Hall')
    await userEvent.click(canvas.getByRole('button', { name: 'Save changes' }))
    await expect(await canvas.findByText('Gig booked')).toBeVisible()
  },
}
