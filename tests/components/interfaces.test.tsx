// @vitest-environment jsdom
import { render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { Contract, contract, field, formAction, operation } from 'cellway'
import { Controls, Field, Form, Steps, Submit, useValue } from 'cellway/ui'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { sentence } from '@/components/form/use-field'
import { trip, TripContract } from '@/stories/support/trips'
import { formData } from '../lib/contract/support'
import { rendersOfKeystroke } from '../support/keystroke'

const saving = (Of, step = () => true) =>
  operation('save').step(Contract.build(Of)).step(Contract.validate()).step('save', step)

test('a keystroke draws again only who reads that field', async () => {
  expect(await rendersOfKeystroke('title')).toEqual({ drawn: 402, again: 1 })
  expect(await rendersOfKeystroke('rows[7].name')).toEqual({ drawn: 402, again: 0 })
})

test.each([
  ['名前', '名前を入力してください', '名前を入力してください'],
  ['お名前', '入力してください', '入力してください'],
  ['名前', 'を入力してください。', '名前 を入力してください。'],
  ['姓名', '请输入姓名', '请输入姓名'],
  ['姓名', '不能为空', '姓名 不能为空'],
  ['الاسم', 'هذا الحقل مطلوب.', 'هذا الحقل مطلوب.'],
  ['Name', "can't be blank", "Name can't be blank"],
  ['e', 'must be e.', 'e must be e.'],
])('the label %s and the message %s read "%s"', (label, message, expected) => {
  expect(sentence(label, message)).toBe(expected)
})

test('a field whose name has a space is described by its hint', async () => {
  const Spaced = contract({
    'first name': field(z.string(), { label: 'First name', hint: 'As in your passport' }),
  })
  render(<Form form={await Spaced.form()} action={formAction(saving(Spaced))} />)
  expect(screen.getByLabelText('First name')).toHaveAccessibleDescription('As in your passport')
})

test('values are read and set as the types that the schema takes in', async () => {
  const Typed = contract({
    price: field(z.number(), { control: 'text' }),
    big: z.bigint(),
    at: field(z.date(), { control: 'datetime-local' }),
    sizes: field(z.array(z.enum(['s', 'm'])), { control: 'checkbox' }),
    tones: z.array(z.enum(['a', 'b'])),
    open: z.boolean(),
  })
  const first = {
    price: 1.5,
    big: 7n,
    at: new Date('2030-01-02T03:04Z'),
    sizes: ['s'],
    tones: ['a'],
    open: true,
  }
  const second = {
    price: 1234.25,
    big: 2n ** 60n,
    at: new Date(0),
    sizes: ['m'],
    tones: ['a', 'b'],
    open: false,
  }
  const seen = {}
  function Reader({ of }) {
    const [value, set] = useValue(of)
    seen[of.name] = value
    return <button type="button" onClick={() => set(second[of.name])} />
  }
  const form = await Typed.form(first, { locale: 'de' })
  render(
    <Form form={form} action={formAction(saving(Typed))}>
      {Object.values(form.fields).map((of) => [
        <Field key="field" of={of} />,
        <Reader key="reader" of={of} />,
      ])}
    </Form>,
  )
  expect(seen).toEqual(first)
  for (const button of screen.getAllByRole('button')) await userEvent.click(button)
  expect(seen).toEqual(second)
  expect(screen.getByLabelText('Price')).toHaveValue('1234,25')
})

test("a field's own control goes before its widget's, and that before its kind's, in rows too", async () => {
  const Drawn = contract({
    a: field(z.string(), { widget: 'stars' }),
    b: field(z.string(), { widget: 'stars' }),
    rows: z.array(z.object({ c: field(z.string(), { widget: 'unknown' }) })),
  })
  const form = await Drawn.form({ rows: [{ c: '' }] })
  const named = (text) => (props) => <i>{`${props.of.name} ${text}`}</i>
  const { container } = render(
    <Controls kinds={{ text: named('kind') }}>
      <Controls widgets={{ stars: named('widget') }}>
        <Form form={form} action={formAction(saving(Drawn))}>
          <Field of={form.fields.a} as={named('own')} />
          <Field of={form.fields.b} />
          <Field of={form.fields.rows} />
        </Form>
      </Controls>
    </Controls>,
  )
  expect([...container.querySelectorAll('i')].map((each) => each.textContent)).toEqual([
    'a own',
    'b widget',
    'rows[].c kind',
  ])
})

test('a retry presses the same button, so a step that could not be checked saves nothing', async () => {
  const save = vi.fn(() => true)
  const Two = contract({ a: z.string().optional(), b: z.string().optional() })
  const real = formAction(saving(Two, save))
  const action = vi.fn(real).mockRejectedValueOnce(new TypeError('Failed to fetch'))
  const form = await Two.form()
  render(
    <Form form={form} action={action}>
      <Steps of={Object.values(form.fields).map((view) => ({ title: view.name, fields: [view] }))}>
        <Submit />
      </Steps>
    </Form>,
  )
  await userEvent.click(screen.getByRole('button', { name: 'Next' }))
  await userEvent.click(await screen.findByRole('button', { name: 'Try again' }))
  await screen.findByRole('button', { name: 'Back' })
  expect(save).not.toHaveBeenCalled()
})

describe('choices from the server', () => {
  const errorsOf = async (input) => (await TripContract.build(trip).validate(input)).errors

  test('a stored choice stands while its parent does, and no longer', async () => {
    expect(await errorsOf({ title: 'Other' })).toEqual({})
    expect(await errorsOf({ country: 'france' })).toEqual({ city: ['is not one of the choices'] })
    expect(await errorsOf({ country: 'france', city: 'Lyon' })).toEqual({})
  })

  test("each row has the choices of its own parent's value", async () => {
    const Tour = contract({ stops: z.array(TripContract.pick('country', 'city').schema) })
    const stops = [
      { country: 'germany', city: 'Bonn' },
      { country: 'france', city: 'Bonn' },
    ]
    expect((await Tour.build().validate({ stops })).errors).toEqual({
      'stops[1].city': ['is not one of the choices'],
    })
    const ask = formData({ $live: 'choices', $choices: 'stops[1].city', 'stops[1].country': 'france' })
    const { choices } = await formAction(saving(Tour))(null, ask)
    expect(choices['stops[1].city'].map(({ value }) => value)).toEqual(['Lyon', 'Paris'])
  })

  test('a visitor whom the policy refuses gets none, nor does a field that has no source', async () => {
    const ask = (name) => formData({ $live: 'choices', $choices: name })
    const refusing = formAction(saving(TripContract), { authorize: () => false })
    expect(await refusing(null, ask('guide'))).toEqual({ choices: {} })
    for (const name of ['country', '__proto__', ''])
      expect(await formAction(saving(TripContract))(null, ask(name))).toEqual({ choices: {} })
  })

  test.each([
    [{ dependsOn: 'contry', options: () => [] }, 'depends on "contry", which is not beside it'],
    [{ dependsOn: 'open', options: () => [] }, 'must be one choice'],
    [{ search: true, options: [] }, 'must be a function'],
  ])('%j is refused by name', async (options, message) => {
    await expect(contract({ open: z.boolean(), city: field(z.string(), options) }).form()).rejects.toThrow(
      message,
    )
  })
})
