import { memoryDatabase, memoryRepositories } from 'cellway'
import fc from 'fast-check'
import { expect } from 'vitest'
import { ArticleFinder, LISTED } from './relations-suite'

// Few values, so that writes clash, filters hit and sorts tie.
const user = fc.integer({ min: 1, max: 5 })
const article = fc.integer({ min: 1, max: 12 })
const word = fc.constantFrom('a', 'A', 'á', 'b c', '"{\\', 'NULL', 'ß', '😀', '\uFFFD')
const name = fc.constantFrom('Ada', 'ada', 'Émile', 'Zoë', 'Bo')
const values = {
  title: word,
  authorId: user,
  editorId: fc.option(user, { freq: 2 }),
  publishedAt: fc.option(fc.constantFrom(-1, 0, 1, 1e12 + 1).map((time) => new Date(time))),
  tagList: fc.array(word, { maxLength: 3 }),
  fanIds: fc.array(user, { maxLength: 2 }),
  sections: fc.array(fc.record({ heading: word }), { maxLength: 2 }),
}
const comment = fc.record({
  articleId: article,
  authorId: user,
  stars: fc.option(fc.integer({ min: 1, max: 5 })),
  tip: fc.option(fc.constantFrom('0.1', '0.2', '10', '9.99')),
})

const editable = ({ articles }) => articles.with({ fanIds: 'fans.id' })
const call = (weight, run, ...given) => ({ weight, arbitrary: fc.tuple(fc.constant(run), ...given) })
const write = fc.oneof(
  call(6, (blog, id, all) => editable(blog).upsert({ id }, all), article, fc.record(values)),
  call(
    2,
    (blog, id, some) => editable(blog).upsert({ id }, some),
    article,
    fc.record(values, { requiredKeys: [] }),
  ),
  call(6, ({ comments }, id, all) => comments.insert({ id, ...all }), fc.nat(999), comment),
  call(2, ({ follows }, followerId, followedId) => follows.insert({ followerId, followedId }), user, user),
  call(
    2,
    ({ favourites }, userId, articleId) => favourites.findOrCreate({ userId, articleId }),
    user,
    article,
  ),
  call(1, ({ users }, id, name) => users.upsert({ id }, { name }), user, name),
  call(1, ({ users }, id) => users.deleteWhere({ id }), user),
  call(1, ({ articles }, name, id) => articles.deleteWhere({ tags: { name }, authorId: id }), word, user),
  call(1, ({ database, tags }) =>
    database.transaction(() => tags.deleteWhere({}).then(() => tags.insert({}))),
  ),
)

const term = fc.constantFrom(
  ...['title', 'publishedAt', 'author.name', 'editor.name', 'likes', 'stars', 'liked'].flatMap((by) => [
    by,
    `-${by}`,
  ]),
)
const number = fc.constantFrom('0', '1', '2.5', '4')
const filters = { tag: word, notTag: word, search: word, author: name, favourited: name, followedBy: name }
const filter = fc.oneof(
  ...Object.entries({
    ...filters,
    anyStars: number,
    minStars: number,
    likes: number,
    liked: number,
    bare: number,
  }).map(([key, text]) => fc.tuple(fc.constant(key), text)),
)
const query = fc
  .tuple(fc.array(filter, { maxLength: 1 }), fc.array(term, { maxLength: 3 }))
  .map(([pairs, sort]) => ({ ...Object.fromEntries(pairs), sort: sort.join() }))

const SHOWN = {
  ...LISTED,
  author: { with: { fame: { count: 'articles.fans' }, topics: 'articles.tags.name' } },
  editorName: 'editor.name',
  tags: { fields: ['name'], sort: ['-name'] },
  comments: { sort: ['-tip', 'stars'], limit: 2, where: { author: { followers: null } } },
  commenters: { with: { latest: { max: 'articles.publishedAt' }, days: 'articles.publishedAt' } },
  tips: { sum: 'comments.tip' },
  usualTip: { average: 'comments.tip' },
  firstFan: { min: 'fans.name' },
}

/** A refused write may use up a number of a sequence, so the ids of sections are left out. */
const outcome = (promise) =>
  promise.then(
    (value) =>
      value.sections ? { ...value, sections: value.sections.map(({ id: _, ...row }) => row) } : value,
    (error) => (error.name === 'StorageError' ? 'refused' : Promise.reject(error)),
  )

async function walk(source, params, limit) {
  const { items, nextCursor: cursor } = await ArticleFinder.scroll(source, { ...params, limit })
  const ids = items.map(({ id }) => id)
  return cursor ? [...ids, ...(await walk(source, { ...params, cursor }, limit))] : ids
}

/** Makes the same random writes and reads in memory and on the empty blog that `open` gives. */
export async function expectSameAnswers(schema, open, { seed = 15, numRuns = 2 } = {}) {
  let rowsSeen = 0
  const lists = [
    fc.array(write, { minLength: 60, maxLength: 60 }),
    fc.array(query, { minLength: 15, maxLength: 15 }),
  ]
  const property = fc.asyncProperty(...lists, async (writes, queries) => {
    const database = memoryDatabase()
    const [real, memory] = [await open(), { database, ...memoryRepositories(database, schema) }]
    const same = async (run, label) => {
      const expected = await outcome(run(real))
      expect(await outcome(run(memory)), label).toEqual(expected)
      return expected
    }
    for (const [at, name] of ['Ada', 'ada', 'Émile', 'Zoë'].entries())
      await same(({ users }) => users.insert({ id: at + 1, name }))
    for (const [run, ...given] of writes)
      await same((blog) => run(blog, ...given), `${run} ${JSON.stringify(given)}`)

    for (const params of queries) {
      const label = JSON.stringify(params)
      const { items } = await same(({ articles }) => ArticleFinder.find(articles.with(SHOWN), params), label)
      const ids = items.map(({ id }) => id)
      expect(await same(({ articles }) => walk(articles.with(LISTED), params, 2), label), label).toEqual(ids)
      await same(
        ({ articles }) => ArticleFinder.find(articles.with(LISTED), { ...params, limit: 3, offset: 2 }),
        label,
      )
      rowsSeen += ids.length
    }
  })
  await fc.assert(property, { seed, numRuns, endOnFailure: true })
  expect(rowsSeen).toBeGreaterThan(numRuns * 30)
}
