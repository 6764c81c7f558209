import { memoryDatabase, memoryRepositories } from 'cellway'
import { drizzleDatabase, drizzleRepository, drizzleSchema, drizzleSource } from 'cellway/drizzle'
import { int, mysqlTable } from 'drizzle-orm/mysql-core'
import { drizzle as onMysql } from 'drizzle-orm/mysql-proxy'
import { integer, sqliteTable } from 'drizzle-orm/sqlite-core'
import { drizzle as onSqlite } from 'drizzle-orm/sqlite-proxy'
import { expect, test, vi } from 'vitest'
import { blog, blogTables } from './support/blog'

test.each([
  [{ posts: {} }, 'The schema has no table "posts"'],
  [{ articles: { lok: 'version' } }, '"lok", which is not an option'],
  [{ articles: { through: { tags: 'taggings.label' } } }, '"taggings" has no relation "label"'],
  [{ articles: { through: { author: 'editor' } } }, 'already has "author"'],
  [{ articles: { with: { names: 'tags.name' } } }, '"articles" has no relation "tags"'],
  [{ articles: { with: { total: { sum: 'sections.heading' } } } }, 'is not a number'],
  [{ articles: { children: { taggings: {} } } }, 'cannot be children'],
  [{ users: { slug: { from: 'name' } } }, 'needs a unique column for its slug'],
])('%j is refused at once', (options, message) => {
  expect(() => drizzleSchema(blogTables, options)).toThrow(message)
})

test('a relation to a table that is left out is refused', () => {
  expect(() => drizzleSchema({ ...blogTables, tags: undefined })).toThrow(
    '"taggings.tag" leads to the table "tags"',
  )
})

test.each([
  ['SQLite', onSqlite(vi.fn()), sqliteTable('songs', { id: integer() })],
  ['MySQL', onMysql(vi.fn()), mysqlTable('songs', { id: int() })],
])('Drizzle on %s is refused by name', async (name, db, table) => {
  const refusal = `does not work with ${name}`
  expect(() => drizzleDatabase(db)).toThrow(refusal)
  const lazy = drizzleDatabase(() => db)
  expect(() => drizzleRepository(lazy, { name: 'song', table })).toThrow(refusal)
  expect(() => drizzleSchema({ table })).toThrow(refusal)
  expect(() => drizzleSource(db, table)).toThrow(refusal)
  await expect(lazy.connection()).rejects.toThrow(refusal)
})

test('a story starts with whole models, in any order, and with only the rows that it shows', async () => {
  const { articles, tags } = memoryRepositories(memoryDatabase(), blog, {
    articles: [
      { id: 7, title: 'Hello there', authorId: 1, tagList: ['y', 'x'], sections: [{ heading: 'One' }] },
    ],
    tags: [{ id: 4, name: 'x' }],
  })
  const article = await articles.find(7)
  expect(article).toMatchObject({
    slug: 'hello-there',
    version: 1,
    tagList: ['x', 'y'],
    sections: [{ position: 1 }],
  })
  expect(await tags.distinct('id')).toEqual([4, 5])
  expect(await articles.update(article, { title: 'Hi' })).toMatchObject({ title: 'Hi', version: 2 })
})
