// @vitest-environment jsdom
import { render } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { compact } from '../../../lib/tree/compact'

const asClient = (component) => Object.assign(component, { $$typeof: Symbol.for('react.client.reference') })

test('a client component gets its props as they were, whether JSON can hold them or not', () => {
  const Client = asClient(vi.fn(() => null))
  const all = [
    { count: 1, text: '<"\'`~\\\ud800>' },
    { when: new Date(0) },
    { gone: undefined },
    { size: NaN },
    { children: [1] },
  ]
  render(compact(all.map((props, index) => <Client key={index} {...props} />)))
  expect(Client.mock.calls.map(([props]) => props)).toStrictEqual(all)
})

test('an element is not mounted anew when JSON can no longer hold its props', () => {
  const Client = asClient(() => <input />)
  const row = (color) => compact(<p style={{ color }}>{<Client color={color} />}</p>)
  const { getByRole, rerender } = render(row('red'))
  getByRole('textbox').value = 'typed'
  rerender(row(undefined))
  expect(getByRole('textbox')).toHaveValue('typed')
})
