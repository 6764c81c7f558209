// @vitest-environment jsdom
import { userEvent } from '@testing-library/user-event'
import { cell, configure, endpoint, operation } from 'cellway'
import { renderCell } from 'cellway/testing'
import { SearchForm } from 'cellway/ui'
import { createContext, use, useState } from 'react'
import { expect, test } from 'vitest'
import '../../support/cells'

const Theme = createContext('light')

function Toggle({ children, label }) {
  const [open, setOpen] = useState(false)
  return (
    <div data-theme={use(Theme)}>
      <button onClick={() => setOpen(!open)}>{label}</button>
      {open && children}
    </div>
  )
}
const Deep = async ({ text }) => <i>{await text}</i>
const Outer = cell('outer', {
  load: async ({ text }) => text,
  show: (_, { data }) => (
    <Theme value="dark">
      <Toggle label={<Deep text="More" />}>
        <Deep text={data} />
      </Toggle>
    </Theme>
  ),
})

test('async components resolve at any depth, and client components stay interactive across a rerender', async () => {
  const { getByRole, getByText, container, rerender } = await renderCell(<Outer text="first" />)
  await userEvent.click(getByRole('button', { name: 'More' }))
  expect(getByText('first')).toBeVisible()
  expect(container.firstChild).toHaveAttribute('data-theme', 'dark')
  await rerender(<Outer text="second" />)
  expect(getByText('second')).toBeVisible()
})

test('actions see the latest mounted options, and the configured ones afterwards', async () => {
  configure({ services: { db: 'real' }, request: () => ({ viewer: 'nobody' }) })
  const seen = async () => {
    const { db, viewer } = (await endpoint(operation('look'))({})).context
    return [db, viewer]
  }
  const first = await renderCell(null, { services: { db: 'memory' }, context: { viewer: 'Ann' } })
  expect(await seen()).toEqual(['memory', 'Ann'])
  const second = await renderCell(null, { context: { viewer: 'Bo' } })
  first.unmount()
  expect(await seen()).toEqual(['real', 'Bo'])
  second.unmount()
  expect(await seen()).toEqual(['real', 'nobody'])
})

test("a client component that uses Next's router renders, and goes nowhere", async () => {
  const { getByRole } = await renderCell(<SearchForm of={{ query: '' }} name="title" label="Search" live />)
  await userEvent.type(getByRole('searchbox'), 'tide{Enter}')
  expect([getByRole('searchbox').value, location.search]).toEqual(['tide', ''])
})
