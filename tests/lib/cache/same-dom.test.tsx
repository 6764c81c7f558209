// @vitest-environment jsdom
import { act } from '@testing-library/react'
import { cell, configure } from 'cellway'
import { clearCache } from 'cellway/testing'
import fc from 'fast-check'
import {
  Children,
  cloneElement,
  Component,
  createContext,
  createElement as h,
  forwardRef,
  Fragment,
  memo,
  Suspense,
  use,
  useId,
  useState,
} from 'react'
import { createRoot, hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { resolveCells } from '../../../lib/cell/render'
import { asClient, sent } from '../../support/payload'
import { recordEvents } from '../../support/cells'
import { lonelySharedCache } from '../../support/shared-cache'

// A recipe is a function from the kind of cell to an element, so that one tree can be built cached and uncached.
const text = fc.oneof(
  fc.constantFrom(
    '<script>alert(1)</script>',
    '&amp;',
    '"\'>',
    ' ',
    '',
    '</noscript>',
    '$&',
    '`^~\\',
    'é日本',
  ),
  fc.string({ maxLength: 6 }),
)
const fixed = (node) => () => node
const nest = (type, props, children) => (kit) => h(type, props, ...children.map((child) => child(kit)))
const list = (item) => fc.array(item, { maxLength: 3 })
const tag = (types, children, props = attributes) =>
  fc.tuple(fc.constantFrom(...types), props, list(children)).map((parts) => nest(...parts))

const attributes = fc.record(
  {
    id: text,
    className: text,
    title: text,
    hidden: fc.boolean(),
    style: fc.constant({ marginTop: 2, '--x': 'a' }),
  },
  { requiredKeys: [] },
)

const Client = ({ children, icon }) => h('span', { 'data-state': useState('ready')[0] }, icon, children)
// Next marks the exports of a 'use client' module. Elsewhere, as for `Client`, only their hooks give them away.
const Theme = createContext('none')
const Themed = asClient(({ children }) =>
  h('i', { className: use(Theme), onClick() {} }, use(Theme), children),
)
const MARKED = [
  Themed,
  asClient(({ children }) => h(Theme, { value: 'inner' }, children, h(Themed))),
  asClient(({ children, title }) => h(Fragment, null, title, useState(1)[0], children)),
  asClient(({ children }) => h('q', { id: useId() }, children)),
  asClient(({ icon, children }) => h('u', null, cloneElement(icon, { title: 'cloned' }), children)),
  asClient(({ title }) => h('input', { value: title, onChange() {} })),
  asClient(({ when }) => h(Theme.Consumer, null, (theme) => `${theme} ${when.getTime()}`)),
  asClient(({ children }) => h(Memo, null, h(Forwarded, null, Children.toArray(children)))),
  asClient(({ children }) => h(Classy, null, children)),
  asClient(() => null),
]
const Forwarded = forwardRef(({ children }, ref) =>
  h('s', { ref, style: { top: 0, left: undefined } }, children),
)
class Classy extends Component {
  render = () => h('em', null, this.props.children)
}
const markedProps = fc.record({ title: text, icon: fc.constant(h('i')), when: fc.constant(new Date(5)) })

const Async = async ({ children }) => children
const Memo = memo(({ children }) => children)
function Labelled() {
  const id = useId()
  return h(
    'span',
    null,
    h('label', { htmlFor: id }, 'Name'),
    h('input', { id }),
    h('b', { 'aria-controls': id }),
  )
}

/** The same content, bare or inside a component, a nested cell or a slot. */
const wrapped = (content) =>
  fc.oneof(
    { weight: 3, arbitrary: content },
    tag([Fragment, Async, Memo], content, fc.constant(null)),
    content.map((inner) => (kit) => h(kit.cell(() => inner(kit)))),
    content.map(
      (inner) => (kit) =>
        h(
          kit.cell(({ children }) => children),
          null,
          inner(kit),
        ),
    ),
  )

const option = fc.constantFrom('a', 'b', 'c').map((value) => fixed(h('option', { value }, value)))
const control = fc.oneof(
  text.map((defaultValue) => fixed(h('input', { defaultValue }))),
  fc.boolean().map((defaultChecked) => fixed(h('input', { type: 'checkbox', defaultChecked }))),
  text.map((value) => fixed(h('textarea', { defaultValue: `\n${value}` }))),
  tag(
    ['select'],
    wrapped(fc.oneof(option, tag(['optgroup'], wrapped(option)))),
    fc.constant({ defaultValue: 'b' }),
  ),
  fc.constant(fixed(h(Labelled))),
)

const { flow } = fc.letrec((tie) => ({
  phrase: wrapped(
    fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, fc.integer(), fc.constantFrom(null, false)).map(fixed),
      fc
        .constantFrom(
          h('br'),
          h('img', { src: '/a.png', alt: '' }),
          h('img', { src: '/b.png', loading: 'lazy' }),
        )
        .map(fixed),
      control,
      tag(['span', 'b', 'my-element'], tie('phrase'), fc.record({ title: text })),
      tag([Client], tie('phrase'), fc.constant({ icon: h('i', null, h('u')) })),
      { weight: 3, arbitrary: tag(MARKED, tie('phrase'), markedProps) },
      tag(['svg'], tie('shape'), fc.constant({ viewBox: '0 0 1 1' })),
    ),
  ),
  shape: wrapped(
    fc.oneof(
      { maxDepth: 2 },
      fc
        .constantFrom(h('path', { strokeWidth: 2 }), h('use', { xlinkHref: '#a' }), h('title', null, 'A'))
        .map(fixed),
      tag(['g', 'linearGradient'], tie('shape')),
    ),
  ),
  flow: wrapped(
    fc.oneof(
      { maxDepth: 3 },
      tag(['p', 'h1'], tie('phrase')),
      tag(['div', 'section'], tie('flow')),
      tag([Suspense], tie('flow'), fc.constant({ fallback: 'wait' })),
      text.map((value) => fixed(h('pre', null, h('code', null, `\n${value}`)))),
      tag(['table'], wrapped(tag(['tbody'], wrapped(tag(['tr'], wrapped(tag(['td'], tie('flow')))))))),
      list(tag(['li'], tie('phrase'))).map((items) => (kit) => {
        const Item = kit.cell(({ model }) => items[model](kit))
        return h(Item.Collection, { of: [...items.keys()], as: 'ul' })
      }),
    ),
  ),
}))

let cells = 0
const kitFor = (cache) => ({ cell: (show) => cell(`part ${cells++}`, { cache, show }) })

/** Names, namespaces, attributes, text and control values. Generated ids are numbered in their order. */
function describeDom(root) {
  const ids = []
  const numbered = (value) =>
    value.replace(/^_[cRr]\w+_$/, (id) => (ids.includes(id) || ids.push(id), ids.indexOf(id)))
  function describeNode(node) {
    if (node.nodeType === Node.TEXT_NODE) return node.data
    const values = [...node.attributes].map(({ name, value }) => [
      name,
      name === 'style' ? node.style.cssText : numbered(value),
    ])
    return [node.namespaceURI, node.nodeName, values.sort(), node.value, node.checked, describeChildren(node)]
  }
  function describeChildren(parent) {
    const parts = []
    for (const child of parent.childNodes) {
      // React's markers and image preloads are not content.
      if (child.nodeType === Node.COMMENT_NODE || child.nodeName === 'LINK') continue
      const part = describeNode(child)
      if (typeof part === 'string' && typeof parts.at(-1) === 'string') parts.push(parts.pop() + part)
      else if (part !== '') parts.push(part)
    }
    return parts
  }
  return describeChildren(root)
}

/** The DOM after a server render and hydration, and after a render in the browser alone, as on a navigation. */
async function domsOf(node, send = resolveCells, theme = 'light') {
  const tree = h(Theme, { value: theme }, await send(h('main', null, node)))
  const [served, navigated] = [document.createElement('div'), document.createElement('div')]
  served.innerHTML = renderToString(tree)
  const beforeHydration = describeDom(served)
  const roots = [createRoot(navigated)]
  await act(async () => {
    roots[0].render(tree)
    roots.push(hydrateRoot(served, tree, { onRecoverableError: console.error }))
  })
  const doms = [describeDom(served), describeDom(navigated)]
  expect(describeDom(served)).toEqual(beforeHydration)
  await act(async () => roots.forEach((root) => root.unmount()))
  return doms
}

test('a miss and a hit give the DOM of the uncached cell, and React has no complaint', async () => {
  const complaints = vi.spyOn(console, 'error').mockImplementation(() => {})
  await fc.assert(
    fc.asyncProperty(flow, async (recipe) => {
      const [Plain, Cached] = [undefined, true].map(kitFor).map((kit) => kit.cell(() => recipe(kit)))
      const expected = await domsOf(h(Plain))
      for (const send of [sent, sent, resolveCells]) expect(await domsOf(h(Cached), send)).toEqual(expected)

      const [plainList, cachedList] = [Plain, Cached].map((Cell) =>
        h(Cell.Collection, { of: [1, 1], as: 'div' }),
      )
      expect(await domsOf(cachedList, sent, 'dark')).toEqual(await domsOf(plainList, resolveCells, 'dark'))
      expect(complaints.mock.calls.splice(0)).toEqual([])
    }),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 40) },
  )
})

test('so does a fragment from another instance', async () => {
  configure({ sharedCache: lonelySharedCache('build') })
  onTestFinished(() => configure({ sharedCache: undefined }))
  const events = recordEvents()
  await fc.assert(
    fc.asyncProperty(flow, async (recipe) => {
      const [plain, cached] = [undefined, true].map(kitFor).map((kit) => {
        const Cell = kit.cell(() => recipe(kit))
        return h(Fragment, null, h(Cell, { model: 1 }), h(Cell.Collection, { of: [1], as: 'div' }))
      })
      await resolveCells(cached)
      clearCache()
      expect(await domsOf(cached, sent)).toEqual(await domsOf(plain))
    }),
    { seed: 8, numRuns: Number(process.env.RUNS ?? 40) },
  )
  expect(events.filter(({ found }) => found > 0).length).toBeGreaterThan(20)
})
