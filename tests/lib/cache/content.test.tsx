import { cell, renderToHtml as html, varied } from 'cellway'
import { Slot } from 'radix-ui'
import { Children, cloneElement } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { recordErrors, tick } from '../../support/cells'

const Button = ({ children }) => (
  <Slot.Root className="button" style={{ top: 1 }} title="button">
    {children}
  </Slot.Root>
)
const IconButton = ({ children }) => (
  <Slot.Root className="button">
    <i />
    <Slot.Slottable>{children}</Slot.Slottable>
  </Slot.Root>
)
const Late = async ({ children }) => (await tick(), children.props.className.toUpperCase())
const Links = ({ children }) => Children.toArray(children).filter(({ type }) => type === 'a')
const Inner = cell('inner', { cache: true, show: ({ children }) => <Button>{children}</Button> })
const Reader = cell('reader', { cache: true, show: ({ children }) => children.props.className })

async function expectAsUncached(view, options) {
  const show = vi.fn(view)
  const Plain = cell('plain', { show: view })
  const Cached = cell('cached', { cache: true, show, ...options })
  for (const name of ['ann', 'bo', 'cy']) {
    const child = (
      <a className={name} style={{ left: 2 }} title={name}>
        {name}
      </a>
    )
    expect(await html(<Cached>{child}</Cached>)).toBe(await html(<Plain>{child}</Plain>))
  }
  return show
}

test.each([
  ['asChild', ({ children }) => <Button>{children}</Button>],
  ['asChild with Slottable', ({ children }) => <IconButton>{children}</IconButton>],
  ['asChild on a clone', ({ children }) => <Button>{cloneElement(children, { id: 'x' })}</Button>],
  ['asChild in a cached child', ({ children }) => <Inner>{children}</Inner>],
  ['an async component', ({ children }) => <Late>{children}</Late>],
  ['a filter by type', ({ children }) => <Links>{children}</Links>],
])("%s sees the caller's own element, and the cell around it stays cached", async (_, view) => {
  expect(await expectAsUncached((props) => <p>{view(props)}</p>)).toHaveBeenCalledOnce()
})

test.each([
  ['merges', ({ children }) => cloneElement(children, { className: `${children.props.className} more` })],
  ['throws without', ({ children }) => children.props.title.length],
  ['has a cached child that reads', ({ children }) => <Reader>{children}</Reader>],
])("a view that %s an element's props is drawn as without the cache", async (_, view) => {
  const errors = recordErrors()
  await expectAsUncached(view, { failure: () => 'failed' })
  expect(errors).toEqual([])
})

describe('varied', () => {
  const translate = async () => (await tick(), varied('locale') ?? 'outside')
  const Text = cell('text', { load: translate, show: (_, { data }) => data })
  const inLocale = (node, locale) => html(node, { context: { locale } })

  test('gives each fill its own value, and nothing outside the cache', async () => {
    const Cached = Text.extend('cached', { cache: { vary: ['locale'] } })
    const drawn = ['de', 'fr'].map((locale) => inLocale(<Cached />, locale))
    expect(await Promise.all([...drawn, inLocale(<Text />, 'de')])).toEqual(['de', 'fr', 'outside'])
  })

  test('refuses a value that is not in the key', async () => {
    const Cached = Text.extend('cached', { cache: true })
    await expect(inLocale(<Cached />, 'de')).rejects.toThrow('list "locale" in cache.vary')
  })
})
