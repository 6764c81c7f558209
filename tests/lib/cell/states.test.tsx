// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { cell, configure, renderToHtml as html } from 'cellway'
import { notFound, redirect } from 'next/navigation'
import { describe, expect, test } from 'vitest'
import { resolveCells } from '../../../lib/cell/render'
import { gate, recordErrors } from '../../support/cells'

const fail = () => {
  throw new Error('down')
}

describe.each([{ cache: undefined }, { cache: true }])('with cache: $cache', ({ cache }) => {
  const failure = ({ model }, error) => `${model} is ${error.message}`

  test('a load that finds nothing draws the empty view, or nothing', async () => {
    const Found = cell('found', { cache, load: ({ model }) => model, show: (_, { data }) => `got ${data}` })
    const Kind = Found.extend('kind', { empty: () => 'none' })
    expect(await html(<Kind.Collection of={[null, undefined, [], 0]} spacer="," />)).toBe(
      'none,none,none,got 0',
    )
    expect(await html(<Found.Collection of={[null, []]} />)).toBe('got ')
  })

  test('the loading view shows until the load ends', async () => {
    const { opened, open } = gate()
    const Slow = cell('slow', {
      cache,
      load: () => opened,
      loading: () => 'wait',
      show: (_, { data }) => data,
    })
    const tree = await resolveCells(<Slow />, {}, true)
    const { container } = await act(async () => render(tree))
    expect(container).toHaveTextContent('wait')
    await act(async () => open('done'))
    await expect.poll(() => container.textContent).toBe('done')
  })

  const Child = async () => fail()
  test.each([
    ['load', { load: async () => fail() }],
    ['view', { show: fail }],
    ['builder', { builds: fail }],
    ['child', { show: () => <p>{<Child />}</p> }],
  ])('a failing %s draws the failure view, is reported once, and spares its siblings', async (_, options) => {
    const errors = recordErrors()
    const Broken = cell('broken', { cache, failure, show: () => 'fine', ...options })
    expect(await html(<div>a {<Broken model="b" />} c</div>)).toBe('<div>a b is down c</div>')
    expect(errors.map(({ message }) => message)).toEqual(['down'])
  })

  test('one failing item spares the rest of a collection', async () => {
    recordErrors()
    const Item = cell('item', { cache, failure, show: ({ model }) => (model === 2 ? fail() : model) })
    expect(await html(<Item.Collection of={[1, 2, 3]} as="p" spacer="," />)).toBe('<p>1,2 is down,3</p>')
  })

  test('without a failure view the error goes to the nearest one, or the app default, or the caller', async () => {
    recordErrors()
    const Broken = cell('broken', { cache, show: fail })
    const Parent = cell('parent', { failure, show: () => <Broken /> })
    await expect(html(<Broken />)).rejects.toThrow('down')
    expect(await html(<Parent model="parent" />)).toBe('parent is down')
    configure({ failure: () => 'sorry' })
    expect(await html(<Broken />)).toBe('sorry')
  })

  test.each([notFound, () => redirect('/login')])(
    "Next's control flow passes a failure view",
    async (load) => {
      const Gone = cell('gone', { cache, failure, load, show: () => 'fine' })
      await expect(html(<Gone />)).rejects.toHaveProperty('digest', expect.stringMatching(/^NEXT_/))
    },
  )
})
