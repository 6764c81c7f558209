// @vitest-environment jsdom
import { screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { Contract, contract, formAction, operation } from 'cellway'
import { renderCell } from 'cellway/testing'
import { Field, Form } from 'cellway/ui'
import { expect, test } from 'vitest'
import { z } from 'zod'

test('a field named like a member of every object shows its own errors and no others', async () => {
  const Team = contract({
    constructor: z.string().max(3),
    valueOf: z.array(z.int()).min(1),
    toString: z.string().optional(),
  })
  const action = formAction(operation('team/create').step(Contract.build(Team)).step(Contract.validate()))
  await renderCell(<Form form={await Team.form()} action={action} />)

  await userEvent.click(screen.getByLabelText('To string'))
  await userEvent.click(screen.getByRole('button', { name: 'Save' }))
  await screen.findByRole('link', { name: "Constructor can't be blank" })
  expect(screen.getByLabelText('Constructor')).toHaveAccessibleDescription("Constructor can't be blank")
  expect(screen.getByLabelText('To string')).not.toHaveAttribute('aria-invalid')
})

test('one control for several files shows what is wrong with any of them', async () => {
  const form = await contract({ scans: z.array(z.file()) }).form()
  await renderCell(
    <Form form={form} action={async () => ({ errors: { 'scans[1]': ['is an empty file'] } })} />,
  )
  await userEvent.click(screen.getByRole('button', { name: 'Save' }))
  await screen.findByRole('alert')
  expect(screen.getByLabelText('Scans')).toHaveAccessibleDescription('Scans is an empty file')
})

test('a field that the form left out draws nothing', async () => {
  const form = await contract({ data: z.json() }).form({ data: { a: 1 } })
  await renderCell(
    <Form form={form} action={async () => ({})}>
      <Field of={form.fields.data} />
    </Form>,
  )
  expect([form.omitted, screen.queryByRole('textbox')]).toEqual([['data'], null])
})
