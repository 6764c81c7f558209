import { beforeAll, expect, test } from 'vitest'
import { startSite } from './support/site'
import { member, REVIEW_FORM, visitor } from './support/visitor'

let site, apps, author
beforeAll(async () => {
  site = await startSite()
  apps = site.apps
  author = await member(apps[0])
})

const page = async (app, path) => {
  // Far above the half second for which Redis is awaited, and far below a hang.
  const response = await fetch(app.url + path, { signal: AbortSignal.timeout(20_000) })
  expect(response.status).toBe(200)
  return response.text()
}

/** A review changes nothing in its album's row, so only the expiry of a tag can make it show. */
async function reviewer(album) {
  const form = await author.form(apps[0], `/albums/${album}`, REVIEW_FORM)
  const [{ count }] = await site.postgres.query('select count(*)::int from reviews where album_id = $1', [
    album,
  ])
  const written = { count }
  return {
    written,
    async write(app) {
      const body = `Review number ${written.count + 1}.`
      expect((await form.post(app, { author: 'Ada', rating: 4, body })).status).toBe(303)
      written.count++
    },
    /** The page must hold every review that was acknowledged before it was asked for. */
    async check(app) {
      const least = written.count
      const html = await page(app, `/albums/${album}`)
      expect(Number(/from (?:<!-- -->)?(\d+) review/.exec(html)?.[1] ?? 0)).toBeGreaterThanOrEqual(least)
      const numbers = [...html.matchAll(/Review number (\d+)\./g)].map(([, number]) => Number(number))
      expect(Math.max(count, ...numbers)).toBeGreaterThanOrEqual(least)
    },
  }
}

/** Both instances serve the album from their cache: a change made behind their backs does not show. */
async function expectCached(album) {
  const rename = (name) =>
    site.postgres.query('update reviews set author = $1 where album_id = $2', [name, album])
  const hides = async (app) => {
    const name = crypto.randomUUID()
    await page(app, `/albums/${album}`)
    await rename(name)
    return !(await page(app, `/albums/${album}`)).includes(name)
  }
  await expect.poll(async () => [await hides(apps[0]), await hides(apps[1])]).toEqual([true, true])
}

test('a write on one instance is seen by the very next read on the other, 200 times, under concurrent reads', async () => {
  const { write, check } = await reviewer(1)
  await write(apps[0])
  await expectCached(1)

  let isWriting = true
  const readers = apps.map(async (app) => {
    while (isWriting) await check(app)
  })
  const writer = async () => {
    for (let round = 0; round < 200; round++) {
      await write(apps[round % 2])
      await check(apps[1 - (round % 2)])
    }
  }
  await Promise.all([writer().finally(() => (isWriting = false)), ...readers])
  await expectCached(1)
})

test('an instance takes the cards that the other drew, and a warm list costs one command', async () => {
  const path = '/albums?sort=-year&perPage=40'
  const calls = async (command) =>
    Number(
      new RegExp(`cmdstat_${command}:calls=(\\d+)`).exec(
        await site.redis.command('INFO', 'commandstats'),
      )?.[1] ?? 0,
    )
  const cards = (html) => html.match(/<article.*?<\/article>/g)

  await site.redis.command('CONFIG', 'RESETSTAT')
  const drawn = cards(await page(apps[0], path))
  await expect.poll(() => calls('set')).toBeGreaterThanOrEqual(drawn.length)

  await site.redis.command('CONFIG', 'RESETSTAT')
  expect(cards(await page(apps[1], path))).toEqual(drawn)
  await page(apps[1], path)
  expect([await calls('set'), (await calls('eval')) + (await calls('evalsha'))]).toEqual([0, 2])
})

test('the same form posted 20 times at once, to both instances, writes one row', async () => {
  const form = await visitor().form(apps[0], '/albums/2', REVIEW_FORM)
  const values = { author: 'Bo', rating: 5, body: 'Twenty times' }
  const answers = await Promise.all(
    Array.from({ length: 20 }, (_, index) => form.post(apps[index % 2], values)),
  )

  expect(new Set(answers.map(({ status, location }) => `${status} ${location}`))).toEqual(
    new Set(['303 /albums/2#reviews']),
  )
  expect(await site.postgres.query(`select author from reviews where body = 'Twenty times'`)).toEqual([
    { author: 'Bo' },
  ])
})

test('a flash that one instance has shown is not shown by the other', async () => {
  const person = visitor()
  await (
    await person.form(apps[0], '/albums/2', REVIEW_FORM)
  ).post(apps[0], { author: 'Cy', rating: 3, body: 'Fine' })
  expect((await person.get(apps[1], '/albums/2')).text).toContain('Thank you for your review')
  expect((await person.get(apps[0], '/albums/2')).text).not.toContain('Thank you for your review')
})

test.each([
  ['is stopped, and returns empty', 3, (redis) => redis.stop(), (redis) => redis.start()],
  [
    'is stopped, and returns from an old snapshot',
    4,
    (redis) => redis.stop(),
    (redis) => redis.start({ fromSnapshot: true }),
  ],
  ['is frozen, and thaws', 5, (redis) => redis.freeze(), (redis) => redis.thaw()],
])('pages stay correct when Redis %s', async (_, album, fail, mend) => {
  const [read, unread] = [await reviewer(album), await reviewer(album + 3)]
  for (const each of [read, unread]) await each.write(apps[0])
  for (const each of [album, album + 3]) await expectCached(each)
  await site.redis.snapshot()

  await fail(site.redis)
  try {
    for (const [writer, reader] of [apps, apps.toReversed()]) {
      await read.write(writer)
      await read.check(reader)
    }
    // Nobody looks at this album until Redis is back.
    await unread.write(apps[0])
  } finally {
    await mend(site.redis)
  }

  await read.write(apps[1])
  for (const app of apps) for (const each of [read, unread]) await each.check(app)
  await expectCached(album)
  for (const app of apps) await unread.check(app)
})
