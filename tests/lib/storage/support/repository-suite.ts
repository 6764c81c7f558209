import { afterCommit, afterRollback, configure } from 'cellway'
import { beforeEach, expect, test, vi } from 'vitest'

const track = (name) => ({ name, seconds: 60 })

/** `create` gives the catalogue's `database`, `artists` and `albums`, with no rows. */
export function repositorySuite(create) {
  let database, artists, albums, artist, album
  beforeEach(async () => {
    ;({ database, artists, albums } = await create())
    artist = await artists.insert({ name: 'A' })
    album = await albums.insert({ title: 'One', artistId: artist.id, tracks: ['a', 'b', 'c'].map(track) })
  })
  const names = async () => (await artists.where()).map(({ name }) => name).join('')

  test('an insert fills in defaults and reads back the same', async () => {
    expect(album).toMatchObject({ year: null, version: 1, createdAt: expect.any(Date) })
    expect(album.tracks[1]).toMatchObject({ name: 'b', position: 2, albumId: album.id, genre: null })
    expect(await albums.find(String(album.id))).toEqual(album)
  })

  test.each([
    'abc',
    '',
    '1.0',
    '01',
    ' 1',
    '1e0',
    '99999999999999999999',
    2 ** 31,
    1.5,
    NaN,
    '1\0',
    '1 or 1=1',
  ])('the id %j finds nothing', async (id) => {
    expect(await albums.find(id)).toBeUndefined()
  })

  test('filters match values, lists, null and bounds', async () => {
    await albums.insert({ title: `{"x",\\}`, year: 1990, artistId: artist.id })
    const count = (filter) => albums.count(filter)
    expect(await count({ title: ['One', `{"x",\\}`, 'NULL'] })).toBe(2)
    expect(await count({ year: null })).toBe(1)
    expect(await count({ year: [null, 1990] })).toBe(2)
    expect(await count({ year: { lessThan: 1991 } })).toBe(1)
    expect(await count({ year: { lessThan: 1990 } })).toBe(0)
    expect(await count({ title: 'One', createdAt: album.createdAt })).toBe(1)
    for (const title of [[], undefined, 'On\0e']) expect(await count({ title })).toBe(0)
    expect(await albums.where({ id: Array.from({ length: 70_000 }, (_, id) => id) })).toHaveLength(2)
  })

  test('findBy compares only for equality', async () => {
    expect(await artists.findBy({ name: 'A' })).toEqual(artist)
    for (const name of [undefined, ['A'], { lessThan: 'Z' }])
      expect(await artists.findBy({ name })).toBeUndefined()
  })

  test('a list of child rows is updated, extended, cut and reordered', async () => {
    const [a, , c] = album.tracks
    const before = structuredClone(album)
    const saved = await albums.update(album, { tracks: [{ id: c.id, name: 'C' }, track('d'), { id: a.id }] })
    expect(saved.tracks).toMatchObject([
      { id: c.id, name: 'C', seconds: 60 },
      { name: 'd' },
      { id: a.id, position: 3 },
    ])
    expect(saved.version).toBe(2)
    expect(await albums.find(album.id)).toEqual(saved)
    expect(album).toEqual(before)
  })

  test("another parent's row, or one row twice, is refused and nothing is written", async () => {
    const other = await albums.insert({ title: 'Two', artistId: artist.id, tracks: [track('x')] })
    for (const tracks of [other.tracks, [album.tracks[0], album.tracks[0]]]) {
      await expect(albums.update(album, { title: 'New', tracks })).rejects.toMatchObject({
        reason: 'missing',
        fields: ['tracks'],
      })
    }
    expect(await albums.where()).toEqual([album, other])
  })

  test('of two writers the second is stale', async () => {
    const first = await albums.update(album, { year: 2000 })
    await expect(albums.update(album, { year: 2001 })).rejects.toMatchObject({ reason: 'stale' })
    await expect(albums.update(first, { year: 2001, version: 1 })).rejects.toMatchObject({ reason: 'stale' })
    expect(await albums.update(first, {})).toEqual(first)
    await albums.delete(first)
    await expect(albums.update(first, { year: 2002 })).rejects.toMatchObject({ reason: 'stale' })
  })

  test('violations name their fields', async () => {
    await expect(albums.insert({ title: 'One', artistId: artist.id })).rejects.toMatchObject({
      name: 'StorageError',
      reason: 'taken',
      fields: ['title', 'artistId'],
    })
    await expect(albums.update(album, { artistId: 99 })).rejects.toMatchObject({
      reason: 'missing',
      fields: ['artistId'],
    })
  })

  test('only one caller claims a row', async () => {
    const claims = await Promise.all([1, 2, 3].map(() => albums.deleteWhere({ id: album.id })))
    expect(claims.toSorted()).toEqual([0, 0, 1])
  })

  test('an inner rollback or a refused write leaves the outer transaction usable', async () => {
    const log = []
    const note = async (name) => {
      await artists.insert({ name })
      await afterCommit(async () => log.push(`${name} sees ${await names()}`))
      afterRollback(() => log.push(`${name} undone`))
    }
    await database.transaction(async () => {
      await database.transaction(() => note('B'))
      await database.transaction(() => note('C').then(() => note('A'))).catch(() => {})
      await Promise.allSettled([note('D'), note('B'), note('E')])
    })
    expect(log).toEqual(['C undone', 'B sees ABDE', 'D sees ABDE', 'E sees ABDE'])
  })

  test('an outer rollback takes back committed inner work, and parallel writes', async () => {
    const [committed, undone] = [vi.fn(), vi.fn()]
    const failing = database.transaction(async () => {
      await database.transaction(async () => {
        await albums.update(album, { tracks: [] })
        await afterCommit(committed)
        afterRollback(undone)
      })
      await Promise.all(['A', 'B', 'C'].map((name) => artists.insert({ name })))
    })
    await expect(failing).rejects.toMatchObject({ reason: 'taken' })
    expect([await names(), await albums.find(album.id)]).toEqual(['A', album])
    expect([committed.mock.calls.length, undone.mock.calls.length]).toEqual([0, 1])
  })

  test('overlapping transactions keep apart', async () => {
    const attempt = (name, keep) =>
      database.transaction(async () => {
        await artists.insert({ name })
        await new Promise(setImmediate)
        if (!keep) throw new Error('no')
      })
    await Promise.allSettled([attempt('B', false), attempt('C', true), attempt('D', false)])
    expect(await names()).toBe('AC')
  })

  test('a branch that is still running after a rollback writes nothing', async () => {
    const [committed, rolledBack] = [vi.fn(), vi.fn()]
    let resume, branch
    async function writeTwice() {
      await artists.insert({ name: 'B' })
      await new Promise((resolve) => (resume = resolve))
      await afterCommit(committed)
      afterRollback(rolledBack)
      await artists.insert({ name: 'C' })
    }
    const failing = database.transaction(() =>
      Promise.all([(branch = writeTwice()), artists.insert({ name: 'A' })]),
    )
    await expect(failing).rejects.toMatchObject({ reason: 'taken' })
    resume()

    await expect(branch).rejects.toThrow('has rolled back')
    expect([await names(), committed.mock.calls.length, rolledBack.mock.calls.length]).toEqual(['A', 0, 1])
  })

  test('an error after the commit is reported, and the rest still runs', async () => {
    const [onError, later] = [vi.fn(), vi.fn()]
    configure({ onError })
    await database.transaction(async () => {
      await afterCommit(() => Promise.reject(new Error('mail is down')))
      await afterCommit(later)
    })
    expect(onError).toHaveBeenCalledWith(new Error('mail is down'))
    expect(later).toHaveBeenCalledOnce()
  })
}

/** What only a database can show. `create` also gives the texts of its `queries`, and `execute` for raw SQL. */
export function querySuite(create) {
  test('any number of albums is read in two queries, and only changed rows are rewritten', async () => {
    const { artists, albums, queries } = await create()
    const { id: artistId } = await artists.insert({ name: 'A' })
    for (const title of 'abcdef') await albums.insert({ title, artistId, tracks: [...'xyz'].map(track) })
    queries.length = 0
    const [album] = await albums.where({ artistId })
    expect(queries).toHaveLength(2)

    await albums.update(album, { tracks: album.tracks.with(1, { ...album.tracks[1], name: 'Y' }) })
    expect(queries.filter((query) => /^update ("public".)?"tracks"/.test(query))).toHaveLength(1)
  })

  test('a transaction in which a failed query was caught does not pass for committed', async () => {
    const { database, artists, execute } = await create()
    const [committed, fail] = [vi.fn(), () => execute('select 1 / 0')]
    const insertThen = (name, work) =>
      database.transaction(async () => {
        await artists.insert({ name })
        await afterCommit(committed)
        await work().catch(() => {})
      })

    await expect(insertThen('Lost', fail)).rejects.toThrow('its error was caught, so nothing was saved')
    expect(committed).not.toHaveBeenCalled()
    await insertThen('Kept', () => database.transaction(fail))
    await insertThen('Also kept', () => database.transaction(() => fail().catch(() => {})))
    expect(await artists.where()).toMatchObject([{ name: 'Kept' }, { name: 'Also kept' }])
  })
}
