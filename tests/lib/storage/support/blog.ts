import { drizzleSchema } from 'cellway/drizzle'
import { relations } from 'drizzle-orm'
import {
  type AnyPgColumn,
  boolean,
  integer,
  numeric,
  pgTable,
  primaryKey,
  serial,
  text,
  timestamp,
} from 'drizzle-orm/pg-core'

export const BLOG_SQL = `
  create table users (id serial primary key, name text not null unique, bio text);
  create table follows (
    follower_id int references users on delete cascade, followed_id int references users on delete cascade,
    primary key (follower_id, followed_id));
  create table articles (
    id serial primary key, slug text not null unique, title text not null,
    author_id int not null references users, editor_id int references users on delete set null,
    published_at timestamptz, version int not null default 1);
  create table sections (
    id serial primary key, article_id int not null references articles on delete cascade,
    position int not null, heading text not null);
  create table comments (
    id serial primary key, article_id int not null references articles on delete cascade,
    author_id int not null references users on delete cascade, stars int, tip numeric(6, 2));
  create table tags (id serial primary key, name text not null unique);
  create table taggings (
    article_id int references articles on delete cascade, tag_id int references tags on delete cascade,
    primary key (article_id, tag_id));
  create table favourites (
    user_id int references users on delete cascade, article_id int references articles on delete cascade,
    pinned boolean not null default false, primary key (user_id, article_id))`

export const EMPTY_BLOG = `
  delete from articles; delete from users; delete from tags;
  select setval(name || '_id_seq', 1, false) from unnest('{users,articles,sections,comments,tags}'::text[]) as name`

const to = (name: string, key: () => AnyPgColumn) =>
  integer(name).notNull().references(key, { onDelete: 'cascade' })

const users = pgTable('users', { id: serial().primaryKey(), name: text().notNull().unique(), bio: text() })
const follows = pgTable(
  'follows',
  { followerId: to('follower_id', () => users.id), followedId: to('followed_id', () => users.id) },
  (table) => [primaryKey({ columns: [table.followerId, table.followedId] })],
)
const articles = pgTable('articles', {
  id: serial().primaryKey(),
  slug: text().notNull().unique(),
  title: text().notNull(),
  authorId: integer('author_id')
    .notNull()
    .references(() => users.id),
  editorId: integer('editor_id').references(() => users.id, { onDelete: 'set null' }),
  publishedAt: timestamp('published_at', { withTimezone: true }),
  version: integer().notNull().default(1),
})
const sections = pgTable('sections', {
  id: serial().primaryKey(),
  articleId: to('article_id', () => articles.id),
  position: integer().notNull(),
  heading: text().notNull(),
})
const comments = pgTable('comments', {
  id: serial().primaryKey(),
  articleId: to('article_id', () => articles.id),
  authorId: to('author_id', () => users.id),
  stars: integer(),
  tip: numeric({ precision: 6, scale: 2 }),
})
const tags = pgTable('tags', { id: serial().primaryKey(), name: text().notNull().unique() })
const taggings = pgTable(
  'taggings',
  { articleId: to('article_id', () => articles.id), tagId: to('tag_id', () => tags.id) },
  (table) => [primaryKey({ columns: [table.articleId, table.tagId] })],
)
const favourites = pgTable(
  'favourites',
  {
    userId: to('user_id', () => users.id),
    articleId: to('article_id', () => articles.id),
    pinned: boolean().notNull().default(false),
  },
  (table) => [primaryKey({ columns: [table.userId, table.articleId] })],
)

export const blogTables = {
  ...{ users, follows, articles, sections, comments, tags, taggings, favourites },
  userRelations: relations(users, ({ many }) => ({
    articles: many(articles, { relationName: 'author' }),
    followers: many(follows, { relationName: 'followed' }),
  })),
  followRelations: relations(follows, ({ one }) => ({
    follower: one(users, { fields: [follows.followerId], references: [users.id] }),
    followed: one(users, { fields: [follows.followedId], references: [users.id], relationName: 'followed' }),
  })),
  articleRelations: relations(articles, ({ one, many }) => ({
    author: one(users, { fields: [articles.authorId], references: [users.id], relationName: 'author' }),
    editor: one(users, { fields: [articles.editorId], references: [users.id] }),
    sections: many(sections),
    comments: many(comments),
    taggings: many(taggings),
    favourites: many(favourites),
  })),
  sectionRelations: relations(sections, ({ one }) => ({
    article: one(articles, { fields: [sections.articleId], references: [articles.id] }),
  })),
  commentRelations: relations(comments, ({ one }) => ({
    article: one(articles, { fields: [comments.articleId], references: [articles.id] }),
    author: one(users, { fields: [comments.authorId], references: [users.id] }),
  })),
  tagRelations: relations(tags, ({ many }) => ({ taggings: many(taggings) })),
  taggingRelations: relations(taggings, ({ one }) => ({
    article: one(articles, { fields: [taggings.articleId], references: [articles.id] }),
    tag: one(tags, { fields: [taggings.tagId], references: [tags.id] }),
  })),
  favouriteRelations: relations(favourites, ({ one }) => ({
    user: one(users, { fields: [favourites.userId], references: [users.id] }),
    article: one(articles, { fields: [favourites.articleId], references: [articles.id] }),
  })),
}

export const blogOptions = {
  articles: {
    name: 'article',
    lock: 'version',
    slug: { from: 'title' },
    children: { sections: { position: 'position' } },
    through: { tags: 'taggings.tag', fans: 'favourites.user', commenters: 'comments.author' },
    with: { tagList: 'tags.name' },
  },
  tags: { through: { articles: 'taggings.article' } },
} as const

export const blog = drizzleSchema(blogTables, blogOptions)
