import { expect, test } from 'vitest'

/** Part of production.test.ts: cached cells beside next-intl and Next's own caches. */
export function interplayTests({ setup, open, url }) {
  const html = async (path, headers) => (await fetch(url() + path, { headers })).text()
  const items = async (path) => [...(await html(path)).matchAll(/<li>(.*?)<\/li>/g)].map(([, text]) => text)
  const write = async (body) =>
    (await fetch(`${url()}/tags/revalidate`, { method: 'POST', body: JSON.stringify(body) })).text()

  test("next-intl's hooks, functions and Link work in a cached cell, which has an entry for each locale", async () => {
    const main = async (locale) =>
      /<main.*<\/main>/.exec(await html('/intl', { cookie: `locale=${locale}` }))[0]
    const [en, de] = await Promise.all(['en', 'de'].map(main))
    expect(en).toContain('<h1>Hello</h1><a href="/en/albums">More</a>')
    expect(de).toContain('<h1>Hallo</h1><a href="/de/albums">Mehr</a>')
    expect(await Promise.all(['de', 'en'].map(main))).toEqual([de, en])
    await open('/intl', { extraHTTPHeaders: { cookie: 'locale=de' } })
  })

  test("revalidateTag ends a cell by its own tags and by those of its data, and expire ends Next's data", async () => {
    expect(await items('/tags')).toEqual(['first', 'first', 'first'])
    await write({ word: 'a', tag: 'ownę', by: 'max' })
    expect(await items('/tags')).toEqual(['a', 'first', 'first'])
    expect(await items('/tags/prerendered')).toEqual(['a'])
    await write({ word: 'b', tag: 'stored', by: { expire: 0 } })
    expect(await items('/tags')).toEqual(['a', 'b', 'first'])
    await write({ word: 'c', tag: 'fetched', by: 'max' })
    expect(await items('/tags')).toEqual(['a', 'b', 'c'])
    await write({ word: 'd', tag: 'stored', by: 'expire' })
    expect(await items('/tags')).toEqual(['a', 'd', 'c'])
    await write({ word: 'e', tag: 'stored', by: 'max' })
    expect(await items('/tags')).toEqual(['a', 'e', 'c'])

    const page = await open('/tags')
    await page.getByRole('button', { name: 'Update' }).click()
    await expect.poll(() => page.getByRole('listitem').allInnerTexts()).toEqual(['a', 'updated', 'c'])
  })

  if (!setup.cacheComponents) return
  test("a 'use cache' function in load gets an error that names the cell, and a way out that works", async () => {
    expect(await items('/only-with-cache-components')).toEqual([
      expect.stringMatching(/^Cell .*in-load.* is cached but called a .*use cache.* function/),
      'remembered',
    ])
  })
}
