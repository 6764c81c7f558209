// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react'
import { finder, representer } from 'cellway'
import { client, Live, LoadMore, useResource } from 'cellway/client'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'

// SWR took hold of this one when it loaded.
const realTimeout = setTimeout

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const wait = (seconds = 0.1) => act(() => vi.advanceTimersByTimeAsync(seconds * 1000))
const text = () => document.body.textContent

describe('useResource', () => {
  const Song = representer('song').property('title', 'string', { as: 'name' }).property('at', 'date')
  const fetch = vi.fn(async () => Response.json({ name: 'Fetched', at: '2024-01-01' }))
  beforeEach(() => void fetch.mockClear())

  function Title({ url, ...options }) {
    const { data, error } = useResource(Song, url, { client: client({ fetch }), ...options })
    return error?.kind ?? (data && `${data.title} ${data.at.getUTCFullYear()}`)
  }
  const rendered = (title) => Song.view({ title, at: new Date(0) })

  test('it fetches through the representer', async () => {
    render(<Title url="/songs/1" />)
    await wait()
    expect(text()).toBe('Fetched 2024')
  })

  test("with the server's render it fetches nothing until it is time to", async () => {
    render(<Title url="/songs/2" initial={rendered('Rendered')} refreshInterval={10_000} />)
    await wait(9)
    expect([text(), fetch.mock.calls.length]).toEqual(['Rendered 1970', 0])
    await wait(2)
    expect([text(), fetch.mock.calls.length]).toEqual(['Fetched 2024', 1])
  })

  test('a new render from the server replaces what was fetched, and the same render does not', async () => {
    const title = (name) => <Title url="/songs/3" initial={rendered(name)} refreshInterval={5000} />
    const { rerender } = render(title('Rendered'))
    await wait(6)
    rerender(title('Rendered'))
    expect(text()).toBe('Fetched 2024')
    rerender(title('Edited'))
    await wait()
    expect(text()).toBe('Edited 1970')
  })

  test('another address is fetched, unless it comes with a render of its own', async () => {
    const { rerender } = render(<Title url="/songs?q=" initial={rendered('Rendered')} />)
    rerender(<Title url="/songs?q=a" initial={rendered('Rendered')} />)
    await wait()
    expect(text()).toBe('Fetched 2024')
    rerender(<Title url="/songs?q=b" initial={rendered('Next page')} />)
    await wait()
    expect([text(), fetch.mock.calls.length]).toEqual(['Next page 1970', 1])
  })

  test('a failure is a typed error', async () => {
    fetch.mockResolvedValueOnce(new Response(null, { status: 404 }))
    render(<Title url="/songs/4" />)
    await wait()
    expect(text()).toBe('notFound')
  })
})

describe('Live', () => {
  const counting = () => {
    let count = 0
    return vi.fn(async () => <p>Load {++count}</p>)
  }

  test('it refreshes on its interval, and not before', async () => {
    render(
      <Live load={counting()} refreshInterval={10_000}>
        <p>Server</p>
      </Live>,
    )
    await wait(9)
    expect(text()).toBe('Server')
    await wait(12)
    expect(text()).toBe('Load 2')
  })

  test.each([
    [true, 'Load 1'],
    [false, 'Server'],
  ])(
    'with revalidateOnFocus %s, coming back to the window shows "%s"',
    async (revalidateOnFocus, expected) => {
      render(
        <Live load={counting()} revalidateOnFocus={revalidateOnFocus}>
          <p>Server</p>
        </Live>,
      )
      await wait(60)
      fireEvent.focus(window)
      await act(() => new Promise((resolve) => realTimeout(resolve, 5)))
      await wait()
      expect(text()).toBe(expected)
    },
  )

  test('the render after a form wins over a refresh that started before it', async () => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 3000, <p>Before the form</p>))
    const { rerender } = render(
      <Live load={slow} refreshInterval={10_000}>
        <p>Server</p>
      </Live>,
    )
    await wait(11)
    rerender(
      <Live load={slow} refreshInterval={10_000}>
        <p>After the form</p>
      </Live>,
    )
    await wait(3)
    expect(text()).toBe('After the form')
  })

  test('a new render from the server wins when it draws nothing, as the first did', async () => {
    const empty = () => (
      <Live load={counting()} refreshInterval={10_000}>
        {null}
      </Live>
    )
    const { rerender } = render(empty())
    await wait(11)
    expect(text()).toBe('Load 1')
    rerender(empty())
    expect(text()).toBe('')
  })

  test('a failed refresh keeps the cell, and a later one recovers', async () => {
    const load = counting().mockRejectedValueOnce(new Error('Offline'))
    render(
      <Live load={load} refreshInterval={1_000}>
        <p>Server</p>
      </Live>,
    )
    await wait(1.5)
    expect([text(), load.mock.calls.length]).toEqual(['Server', 1])
    await wait(30)
    expect(text()).toMatch(/^Load/)
  })
})

describe('LoadMore', () => {
  const rows = [1, 2, 3, 4, 5].map((id) => ({ id }))
  const find = (query) => finder({ fields: { id: 'number' } }).find(rows, query)
  const items = (page) =>
    page.items.map(({ id }) => (
      <li key={id}>
        <a href={`/${id}`}>{id}</a>
      </li>
    ))
  const loader = () => vi.fn(async (query) => items(await find(query)))
  const list = (page, load) => (
    <LoadMore of={page} load={load} as="ul">
      {items(page)}
    </LoadMore>
  )
  const more = () => screen.getByRole('link', { name: /Load/ })

  test('each click loads one page, even a double click, and moves the focus to it', async () => {
    const load = loader()
    render(list(await find('perPage=2'), load))
    await wait()
    expect(more()).toHaveAttribute('href', '?perPage=2&page=2')

    fireEvent.click(more())
    fireEvent.click(more())
    await wait()
    expect([text(), document.activeElement.textContent]).toEqual(['1234Load more', '3'])
    fireEvent.click(more())
    await wait()
    expect(text()).toBe('12345')
    expect(load.mock.calls).toEqual([['perPage=2&page=2'], ['perPage=2&page=3']])
  })

  test('a failure says so, and the next click tries again', async () => {
    render(list(await find('perPage=2'), loader().mockRejectedValueOnce(new Error('Offline'))))
    await wait()
    fireEvent.click(more())
    await wait()
    expect(screen.getByRole('alert')).toHaveTextContent('Try again')
    fireEvent.click(more())
    await wait()
    expect(text()).toBe('1234Load more')
  })

  test('the same render keeps its pages when shown again, and a new one starts afresh', async () => {
    const load = loader()
    const first = list(await find('perPage=2'), load)
    const { rerender } = render(first)
    await wait()
    fireEvent.click(more())
    await wait()
    rerender(null)
    rerender(first)
    await wait()
    expect(text()).toBe('1234Load more')
    rerender(list(await find('perPage=1'), load))
    await wait()
    expect([text(), load.mock.calls.length]).toEqual(['1Load more', 1])
  })
})
