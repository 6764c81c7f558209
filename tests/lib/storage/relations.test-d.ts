import {
  Contract,
  contract,
  finder,
  memoryDatabase,
  memoryRepositories,
  Model,
  type ModelOf,
  operation,
  type Repository,
  type RowOf,
} from 'cellway'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { blog } from './support/blog'

const { articles, users, favourites } = memoryRepositories(memoryDatabase(), blog, {
  users: [{ name: 'Ada' }],
})
type User = { id: number; name: string; bio: string | null }
type Article = ModelOf<typeof blog, 'articles'>

test('a model has its columns, its children and what the schema loads', () => {
  expectTypeOf<ModelOf<typeof blog, 'users'>>().toEqualTypeOf<User>()
  expectTypeOf<Article['tagList']>().toEqualTypeOf<string[]>()
  expectTypeOf<Article['sections'][number]['heading']>().toEqualTypeOf<string>()
  expectTypeOf<RowOf<typeof blog, 'articles'>>().not.toHaveProperty('sections')
  expectTypeOf(articles).toExtend<Repository<Article>>()
})

test('what is loaded has its type', async () => {
  const [loaded] = await articles.load([{ id: 1 }], {
    author: { fields: ['name'], with: { followed: { exists: 'followers', where: { followerId: 1 } } } },
    editor: true,
    fans: { sort: ['-name'] },
    editorName: 'editor.name',
    stars: { average: 'comments.stars', where: { author: { name: 'Ada' } } },
    given: 'comments.stars',
    latest: { max: 'author.articles.publishedAt' },
    likes: { count: 'favourites' },
  })
  expectTypeOf(loaded).toEqualTypeOf<
    | {
        id: number
        author: { name: string; followed: boolean }
        editor: User | null
        fans: User[]
        editorName: string | null
        stars: number | null
        given: number[]
        latest: Date | null
        likes: number
      }
    | undefined
  >()
})

test('pages and operations keep it', async () => {
  const shown = articles.with({ author: true }).with({ likes: { count: 'fans' } })
  const ArticleFinder = finder({ fields: { id: 'number', likes: 'number', 'tags.name': 'string' } })
  expectTypeOf((await ArticleFinder.find(shown)).items[0]?.author).toEqualTypeOf<User | undefined>()
  expectTypeOf((await ArticleFinder.scroll(shown.source({ tags: {} }))).items[0]?.likes).toEqualTypeOf<
    number | undefined
  >()

  operation('article/update')
    .step(Model.findBy(shown, () => ({ slug: 'a' })))
    .step(Contract.build(contract({ tagList: z.array(z.string()) })))
    .step(Contract.validate())
    .step(Contract.persist())
    .step('look', ({ model }) => void expectTypeOf(model.author).toEqualTypeOf<User>())
})

test('mistakes do not compile', () => {
  // @ts-expect-error no such relation
  articles.with({ autor: true })
  // @ts-expect-error no such field
  articles.with({ names: 'tags.label' })
  // @ts-expect-error an average needs a field
  articles.with({ stars: { average: 'comments' } })
  // @ts-expect-error no such field, one level down
  articles.with({ author: { with: { fame: { count: 'followers', where: { id: 1 } } } } })
  // @ts-expect-error a name is text
  void users.where({ articles: { tags: { name: 1 } } })
  // @ts-expect-error no such column
  void favourites.findOrCreate({ user: 1 })
})
