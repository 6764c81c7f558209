import { describe, expect, test } from 'vitest'

/** Part of production.test.ts, which builds the fixture once for each set-up. */
export function clientComponentTests({ open, write, url }) {
  const html = async (path, viewer) =>
    (await fetch(url() + path, { headers: { cookie: `viewer=${viewer}` } })).text()

  /** The cards as a browser without JavaScript has them. Generated ids are numbered in their order. */
  async function cardsOf(mode, viewer) {
    const ids = []
    return /<section>.*?<\/section>/s
      .exec(await html(`/cards/${mode}`, viewer))[0]
      .replace(/_R_\w+_/g, (id) => (ids.includes(id) || ids.push(id), ids.indexOf(id)))
      .replaceAll(`/cards/${mode}`, 'this path')
  }

  describe('cached cards with client components', () => {
    test('give visitors who ask at once, under their own providers, the HTML of plain React', async () => {
      // Until next/dynamic has loaded its module, React streams that part.
      await cardsOf('plain', 'Ann')
      const plain = { Ann: await cardsOf('plain', 'Ann'), Bo: await cardsOf('plain', 'Bo') }
      expect(plain.Ann).toMatch(/stroke="red".*Hello, <!-- -->Ann.*class="button Ann"/)
      expect(plain.Bo).not.toContain('Ann')
      const viewers = ['Ann', 'Bo', 'Bo', 'Ann']
      for (const mode of ['list', 'map', 'list', 'map']) {
        const pages = await Promise.all(viewers.map((viewer) => cardsOf(mode, viewer)))
        expect(pages).toEqual(viewers.map((viewer) => plain[viewer]))
      }
    })

    test('render one sample of a component on a warm page, and not one for each card', async () => {
      for (const viewer of ['Ann', 'Bo', 'Ann', 'Bo']) await html('/cards/simple', viewer)
      const before = await write()
      expect(await html('/cards/simple', 'Bo')).toMatch(/(Hello, <!-- -->Bo.*){6}/)
      expect((await write()).clientRenders).toBe(before.clientRenders + 1)
    })

    test('preload a priority image on a hit', async () => {
      const preloads = async (mode) =>
        (await html(`/cards/${mode}`, 'Ann')).match(/<link rel="preload" as="image"[^>]*>/g)
      const plain = await preloads('plain')
      expect(plain).toHaveLength(1)
      for (const mode of ['list', 'list', 'map', 'map']) expect(await preloads(mode)).toEqual(plain)
    })

    test.each(['list', 'map'])('hydrate in place and work, drawn by %s', async (mode) => {
      await html(`/cards/${mode}`, 'Ann')
      const page = await open('/')
      await page.addInitScript(() =>
        addEventListener('DOMContentLoaded', () => (window.served = document.querySelector('article'))),
      )
      const prefetch = page.waitForRequest(/\/timed\?card=\d&_rsc/)
      await page.goto(`/cards/${mode}`)
      await prefetch
      const card = page.locator('article').nth(1)

      for (const [role, name, then] of [
        ['button', 'Like 2', card.getByText('Like 3')],
        ['tab', 'Two', card.getByText('Second panel')],
        ['button', 'Open', card.getByText('Opened')],
        ['button', 'More', page.getByRole('menuitem', { name: 'Share' })],
      ]) {
        await card.getByRole(role, { name }).click()
        await then.waitFor()
      }
      // Radix refers to the button by the id that the browser worked out, so this finds it only if the server agreed.
      await page.getByRole('menu', { name: 'More' }).waitFor()
      await page.keyboard.press('Escape')
      expect(await page.evaluate(() => window.served.isConnected)).toBe(true)

      await card.getByRole('link').click()
      await page.getByRole('heading', { name: 'Timed' }).waitFor()
      expect(await page.evaluate(() => Boolean(window.served))).toBe(true)
    })

    test.each(['prerendered', 'partial'])('work on a %s page', async (name) => {
      for (const viewer of ['Ann', 'Bo']) {
        const page = await open(`/cards/${name}`, { viewer })
        await page.getByRole('button', { name: 'Like 6' }).click()
        await page.getByRole('button', { name: 'Like 7' }).waitFor()
        await expect
          .poll(() => page.locator('article p:not(.greeting)').allInnerTexts())
          .toEqual(name === 'partial' ? Array(6).fill(viewer) : [])
      }
    })
  })

  test('a like button in a cached card keeps the focus', async () => {
    const page = await open('/likes')
    for (const id of ['alone', 'listed', 'alone-form', 'listed-form']) {
      const button = page.locator(`#${id}`)
      const likes = parseInt(await button.innerText())
      await button.press('Enter')
      await expect.poll(() => button.innerText()).toBe(`${likes + 1} likes`)
      await expect.poll(() => page.evaluate(() => document.activeElement.id)).toBe(id)
    }
  })
}
