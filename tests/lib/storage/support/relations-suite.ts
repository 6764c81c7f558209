import { contract, Contract, field, finder, Model, operation, Transaction } from 'cellway'
import { beforeEach, describe, expect, test } from 'vitest'
import { z } from 'zod'

export const ArticleFinder = finder({
  fields: {
    id: 'number',
    title: 'string',
    publishedAt: 'date',
    tagList: 'string[]',
    'author.name': 'string',
    'editor.name': 'string',
    'fans.name': 'string',
    'author.followers.follower.name': 'string',
    'comments.stars': 'number',
    likes: 'number',
    stars: 'number',
    liked: 'boolean',
  },
  filters: {
    tag: { equals: 'tagList' },
    notTag: { not: 'tagList' },
    search: { contains: ['title', 'tagList', 'editor.name'] },
    author: { equals: 'author.name' },
    favourited: { equals: 'fans.name' },
    followedBy: { equals: 'author.followers.follower.name' },
    anyStars: { atLeast: 'comments.stars' },
    minStars: { atLeast: 'stars' },
    likes: { equals: 'likes' },
    liked: { equals: 'liked' },
    bare: () => ({ or: [{ tagList: null }, { 'editor.name': null, stars: null }] }),
  },
  sorts: ['title', 'publishedAt', 'author.name', 'editor.name', 'likes', 'stars', 'liked'],
})

export const LISTED = {
  likes: { count: 'favourites' },
  stars: { average: 'comments.stars' },
  liked: { exists: 'favourites', where: { userId: 1 } },
} as const

const titles = (rows) => rows.map(({ title }) => title).join('')

/**
 * What every adapter does with the blog of blog.ts. `open` gives `{ database, ...repositories }` on empty tables,
 * and on a database also `queries()`, which counts the statements so far.
 */
export function relationsSuite(open) {
  let blog, users, articles, tags, favourites, comments, follows, a, b, c
  beforeEach(async () => {
    ;({ users, articles, tags, favourites, comments, follows } = blog = await open())
    for (const name of ['Ada', 'Bo', 'Cy']) await users.insert({ name })
    a = await articles.insert({
      title: 'A',
      authorId: 2,
      tagList: ['y', 'x'],
      sections: [{ heading: 'One' }],
    })
    b = await articles.insert({ title: 'B', authorId: 1, editorId: 3, tagList: ['x'] })
    c = await articles.insert({ title: 'C', authorId: 3 })
    await follows.insert({ followerId: 1, followedId: 2 })
    await favourites.insert({ userId: 1, articleId: b.id })
    await favourites.insert({ userId: 3, articleId: b.id, pinned: true })
    for (const [authorId, stars, tip] of [
      [1, 5, '0.10'],
      [1, 2, '0.20'],
      [3, null, null],
    ])
      await comments.insert({ articleId: a.id, authorId, stars, tip })
  })

  describe('loading', () => {
    test('a model comes with its parents, its lists and their own relations', async () => {
      const shown = articles.with({
        author: { fields: ['name'], with: { followed: { exists: 'followers', where: { followerId: 1 } } } },
        editor: true,
        tags: { fields: ['name'], sort: ['-name'] },
        comments: { fields: ['stars'], where: { authorId: 1 }, sort: ['stars'], with: { by: 'author.name' } },
        commenters: { fields: ['name'] },
      })
      expect(await shown.findBy({ slug: 'a' })).toEqual({
        ...a,
        tagList: ['x', 'y'],
        sections: [{ id: 1, articleId: a.id, position: 1, heading: 'One' }],
        author: { name: 'Bo', followed: true },
        editor: null,
        tags: [{ name: 'y' }, { name: 'x' }],
        comments: [
          { stars: 2, by: 'Ada' },
          { stars: 5, by: 'Ada' },
        ],
        commenters: [{ name: 'Ada' }, { name: 'Cy' }],
      })
    })

    test('a limit holds for each parent', async () => {
      await comments.insert({ articleId: b.id, authorId: 2, stars: 1 })
      const loaded = await articles.load([{ id: a.id }, { id: b.id }], {
        comments: { fields: ['stars'], sort: ['-stars'], limit: 1 },
        tags: { fields: ['name'], sort: ['-name'], limit: 1 },
      })
      expect(loaded).toEqual([
        { id: a.id, comments: [{ stars: 5 }], tags: [{ name: 'y' }] },
        { id: b.id, comments: [{ stars: 1 }], tags: [{ name: 'x' }] },
      ])
    })

    test('related rows are counted and summed up, each once', async () => {
      const loaded = await articles.load([{ id: c.id }, { id: a.id }, { id: 99 }], {
        count: { count: 'comments' },
        people: { count: 'commenters' },
        mine: { count: 'comments', where: { author: { name: 'Cy' } } },
        guest: { exists: 'comments', where: { authorId: undefined } },
        stars: { average: 'comments.stars' },
        tips: { sum: 'comments.tip' },
        worst: { min: 'comments.stars' },
        last: { max: 'commenters.name' },
      })
      const none = {
        count: 0,
        people: 0,
        mine: 0,
        guest: false,
        stars: null,
        tips: 0,
        worst: null,
        last: null,
      }
      expect(loaded).toEqual([
        { id: c.id, ...none },
        { id: a.id, count: 3, people: 2, mine: 1, guest: false, stars: 3.5, tips: 0.3, worst: 2, last: 'Cy' },
        { id: 99, ...none },
      ])
    })

    test('a filter goes through relations, and all its fields are about one related row', async () => {
      const found = async (filter) => titles(await articles.where(filter))
      expect(await found({ tags: { name: 'x' } })).toBe('AB')
      expect(await found({ author: { followers: { followerId: 1 } } })).toBe('A')
      expect(await found({ favourites: { userId: 3, pinned: true } })).toBe('B')
      expect(await found({ favourites: { userId: 1, pinned: true } })).toBe('')
      expect(await found({ comments: {} })).toBe('A')
      expect(await found({ tags: null, editor: null })).toBe('C')
      expect(await found({ tagList: ['y', null] })).toBe('AC')
      for (const author of [undefined, { id: undefined }, { id: 'abc' }])
        expect(await found({ author })).toBe('')
      expect(await articles.with(LISTED).count({ likes: { lessThan: 2 }, stars: [null, 'x'] })).toBe(1)
      expect(await tags.distinct('name')).toEqual(['x', 'y'])
      expect(await tags.distinct('name', { articles: { authorId: 1 } })).toEqual(['x'])
    })

    test('a mistake is named', async () => {
      expect(() => articles.with({ autor: true })).toThrow('"articles" has no relation "autor"')
      expect(() => articles.with({ names: 'tags.label' })).toThrow('"tags" has no field "label"')
      expect(() => articles.with({ comments: { wher: {} } })).toThrow('fields, where, sort, limit, with')
      expect(() => articles.with({ title: 'author.name' })).toThrow('has a field "title"')
      expect(() => articles.with({ sections: { where: { position: 1 } } })).toThrow('are its children')
      await expect(articles.where({ author: 1 })).rejects.toThrow('"author" is a relation')
      const ByTag = finder({ fields: { id: 'number', 'tags.name': 'string' }, defaultSort: ['tags.name'] })
      await expect(ByTag.find(articles)).rejects.toThrow('many values of "tags.name"')
    })
  })

  describe('finders', () => {
    test.each([
      ['tag=x', 'AB'],
      ['notTag=y', 'BC'],
      ['favourited=Cy', 'B'],
      ['followedBy=Ada', 'A'],
      ['minStars=3.5', 'A'],
      ['liked=no', 'AC'],
      ['sort=author.name', 'BAC'],
      ['sort=-editor.name', 'BCA'],
      ['sort=-likes,title', 'BAC'],
      ['sort=-title&limit=1&offset=1', 'B'],
    ])('%s', async (query, expected) => {
      expect(titles((await ArticleFinder.find(articles.with(LISTED), query)).items)).toBe(expected)
    })

    test('a source is narrowed through relations, and its rows have no children', async () => {
      const feed = articles.source({ author: { followers: { followerId: 1 } } })
      const { sections: _, ...row } = a
      expect((await ArticleFinder.find(feed)).items).toEqual([row])
    })

    test('a cursor goes on from its place, though that row is gone', async () => {
      const first = await ArticleFinder.scroll(articles, 'sort=-title&limit=1')
      await articles.delete(c)
      await articles.insert({ title: 'D', authorId: 1 })
      const rest = await ArticleFinder.scroll(articles, { sort: '-title', cursor: first.nextCursor })
      expect([titles(first.items), titles(rest.items), rest.nextCursor]).toEqual(['C', 'BA', null])
    })

    test('the number of queries does not grow with the rows', async () => {
      const shown = articles.with({
        ...LISTED,
        author: true,
        tags: true,
        comments: { with: { author: true } },
      })
      const cost = async () => {
        const before = blog.queries?.()
        const { items } = await ArticleFinder.find(shown)
        return [items.length, blog.queries && blog.queries() - before]
      }
      const few = await cost()
      for (const title of 'DEFGHIJ') await articles.insert({ title, authorId: 1, tagList: [title] })
      expect([few, await cost()]).toEqual([3, 10].map((rows) => [rows, blog.queries && 7]))
    })
  })

  describe('writing', () => {
    const ArticleContract = contract({
      title: z.string(),
      tagList: z.array(z.string()),
      fanIds: field(z.array(z.int()), {
        options: [1, 2, 3, 9].map((value) => ({ value, label: `${value}` })),
      }),
    })
    const Update = operation('article/update')
      .step(
        Model.findBy(
          ({ articles }) => articles.with({ fanIds: 'fans.id' }),
          ({ slug }) => ({ slug }),
        ),
      )
      .step(Contract.build(ArticleContract))
      .step(Contract.validate())
      .step(Transaction(Contract.persist()))
    const update = (query) => Update({ ...blog, slug: 'b', params: new URLSearchParams(query) })

    test('a contract saves a tag list and a multiple choice, and a link that stays keeps its own columns', async () => {
      const { model } = (await update('title=B&tagList=z&tagList=y&tagList=z&fanIds=3&fanIds=2')).context
      expect(model).toMatchObject({ tagList: ['y', 'z'], fanIds: [2, 3], version: 2 })
      expect(await favourites.where()).toMatchObject([
        { userId: 2, pinned: false },
        { userId: 3, pinned: true },
      ])
      expect(await tags.count()).toBe(3)
    })

    test('a choice that no longer exists is an error on its field, and nothing is saved', async () => {
      expect((await update('title=New&tagList=z&fanIds=9')).context.errors).toEqual({
        fanIds: ['no longer exists'],
      })
      expect(await articles.find(b.id)).toEqual(b)
      expect(await tags.count()).toBe(2)
    })

    test('a list is left alone, emptied, or refused as a whole', async () => {
      const renamed = await articles.update(a, { title: 'New' })
      expect(renamed).toMatchObject({ tagList: ['x', 'y'], slug: 'a' })
      await expect(articles.update(a, { tagList: [] })).rejects.toMatchObject({ reason: 'stale' })
      await expect(articles.update(renamed, { tagList: ['ok', 'a\0'] })).rejects.toMatchObject({
        reason: 'invalid',
        path: ['tagList', 1],
      })
      expect((await articles.update(renamed, { tagList: [] })).tagList).toEqual([])
    })

    test('what was only loaded may be handed back, but not changed', async () => {
      const shown = articles.with({ author: true, names: 'commenters.name' })
      const loaded = await shown.find(a.id)
      for (const changes of [{ names: [] }, { author: { id: 1 } }])
        await expect(shown.update(loaded, changes)).rejects.toThrow('cannot be saved')
      expect(await shown.update(loaded, { ...loaded, authorId: 1 })).toMatchObject({
        author: { name: 'Ada' },
        names: ['Ada', 'Cy'],
      })
    })

    test('a row with a composite key is found, edited by a contract and deleted', async () => {
      const key = { userId: 1, articleId: b.id }
      const save = async (model) =>
        (await contract({ pinned: z.boolean() }).build(model).validate({ pinned: true })).save(favourites)
      expect((await save(await favourites.findBy(key))).model).toEqual({ ...key, pinned: true })
      expect((await save({ ...key, userId: 2 })).model).toEqual({ ...key, userId: 2, pinned: true })
      await expect(favourites.insert(key)).rejects.toMatchObject({
        reason: 'taken',
        fields: Object.keys(key),
      })
      await expect(favourites.find(1)).rejects.toThrow('findBy({ userId, articleId })')
      await favourites.delete(key)
      expect(await favourites.deleteWhere({ user: { name: 'Bo' } })).toBe(1)
      expect(await favourites.where()).toMatchObject([{ userId: 3 }])
    })

    test('a delete cascades, empties a reference, or is refused', async () => {
      await expect(users.deleteWhere({ id: 3 })).rejects.toMatchObject({ reason: 'missing' })
      await articles.delete(c)
      await users.deleteWhere({ id: 3 })
      expect(await articles.with(LISTED).find(b.id)).toMatchObject({ editorId: null, likes: 1 })
    })

    test('a slug is made of the title, is free, and is made anew only when blank', async () => {
      const slugs = []
      for (const title of ['Déjà vu!', 'deja  VU', "What's new?", 'New', '日本語', 'x '.repeat(99)])
        slugs.push((await articles.insert({ title, authorId: 1 })).slug)
      expect(slugs).toEqual(['deja-vu', 'deja-vu-2', 'whats-new', 'new-2', 'article', 'x-'.repeat(39) + 'x'])
      expect((await articles.update(a, { title: 'B', slug: '' })).slug).toBe('b-2')
      expect((await articles.update(b, { slug: '' })).slug).toBe('b')
      await expect(articles.update(c, { slug: 'b' })).rejects.toMatchObject({
        reason: 'taken',
        fields: ['slug'],
      })
    })

    test('find-or-create and upsert need a unique key, and pass on any other refusal', async () => {
      for (const identity of [{ bio: 'x' }, { name: undefined }])
        await expect(users.findOrCreate(identity)).rejects.toThrow('Give values for (id) or (name)')
      expect(await users.findOrCreate({ name: 'Ada' }, { bio: 'x' })).toMatchObject({ id: 1, bio: null })
      expect(await users.upsert({ name: 'Ada' }, { bio: 'x' })).toMatchObject({ id: 1, bio: 'x' })
      await expect(users.upsert({ id: 50 }, { name: 'Ada' })).rejects.toMatchObject({ fields: ['name'] })
    })
  })

  describe.each([
    ['alone', (work) => work()],
    ['in a transaction', (work) => blog.database.transaction(work)],
  ])('twelve callers at once, each %s', (_, around) => {
    const atOnce = (work) => Promise.all(Array.from({ length: 12 }, (_, at) => around(() => work(at))))

    test('find or create one row', async () => {
      const found = await atOnce((at) => users.findOrCreate({ name: 'Di' }, { bio: `${at}` }))
      expect(found).toEqual(Array(12).fill(await users.findBy({ name: 'Di' })))
      await atOnce(() => favourites.findOrCreate({ userId: 2, articleId: c.id }))
      expect(await favourites.count({ userId: 2 })).toBe(1)
    })

    test('upsert one row, and each write is whole', async () => {
      await atOnce((at) =>
        articles.upsert({ slug: 'd' }, { title: `${at}`, authorId: 1, tagList: [`${at}`] }),
      )
      const stored = await articles.findBy({ slug: 'd' })
      expect(stored.version).toBe(12)
      if (blog.queries) expect(stored.tagList).toEqual([stored.title])
    })

    test('follow one another through a list', async () => {
      const people = users.with({ followerIds: 'followers.followerId' })
      await atOnce((at) => people.update({ id: 1 + (at % 2) }, { followerIds: [2 - (at % 2), 3] }))
      expect((await people.where()).map(({ followerIds }) => followerIds)).toEqual([[2, 3], [1, 3], []])
    })

    test('get a slug each, and share the tags that they create', async () => {
      const lists = [
        ['p', 'q', 'r'],
        ['r', 'q', 'p'],
      ]
      const saved = await atOnce((at) =>
        articles.insert({ title: at % 3 ? 'Same' : `${at}`, authorId: 1, tagList: lists[at % 2] }),
      )
      expect(new Set(saved.map(({ slug }) => slug)).size).toBe(12)
      expect(saved.map(({ tagList }) => tagList)).toEqual(Array(12).fill(lists[0]))
      expect(await tags.count()).toBe(5)
    })
  })
}
