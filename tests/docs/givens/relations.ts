import { memoryDatabase, memoryRepositories } from 'cellway'
import type { DrizzleDatabase } from 'cellway/drizzle'
import { blog, blogTables } from '../../lib/storage/support/blog'

export const [schema, tables] = [blog, blogTables]
export const { users } = blogTables
export const { articles, tags, favourites } = memoryRepositories(memoryDatabase(), blog)

export declare const database: DrizzleDatabase
export declare const models: { id: number }[]
export declare const people: { value: number; label: string }[]
