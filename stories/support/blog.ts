import { drizzleSchema } from 'cellway/drizzle'
import { relations } from 'drizzle-orm'
import { integer, pgTable, primaryKey, serial, text } from 'drizzle-orm/pg-core'

const posts = pgTable('posts', {
  id: serial().primaryKey(),
  slug: text().notNull().unique(),
  title: text().notNull().unique(),
})
const tags = pgTable('tags', { id: serial().primaryKey(), name: text().notNull().unique() })
const taggings = pgTable(
  'taggings',
  {
    postId: integer()
      .notNull()
      .references(() => posts.id, { onDelete: 'cascade' }),
    tagId: integer()
      .notNull()
      .references(() => tags.id, { onDelete: 'cascade' }),
  },
  (table) => [primaryKey({ columns: [table.postId, table.tagId] })],
)

const postRelations = relations(posts, ({ many }) => ({ taggings: many(taggings) }))
const taggingRelations = relations(taggings, ({ one }) => ({
  post: one(posts, { fields: [taggings.postId], references: [posts.id] }),
  tag: one(tags, { fields: [taggings.tagId], references: [tags.id] }),
}))

export const blog = drizzleSchema(
  { posts, tags, taggings, postRelations, taggingRelations },
  {
    posts: {
      name: 'post',
      slug: { from: 'title' },
      through: { tags: 'taggings.tag' },
      with: { tagList: 'tags.name' },
    },
  },
)
