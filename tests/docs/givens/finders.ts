import { finder } from 'cellway'
import type { NodePgDatabase } from 'drizzle-orm/node-postgres'

export { isNotNull, sql } from 'drizzle-orm'
export { albums, tracks } from '@/concepts/album/table'

export const SongFinder = finder({ fields: { id: 'number', year: 'number', genres: 'string[]' } })

export declare const db: NodePgDatabase
export declare const songs: { id: number; title: string; year: number; genres: string[] }[]
export declare const options: string[]
export { foldedText } from 'cellway/drizzle'
export { index, integer, pgTable, text } from 'drizzle-orm/pg-core'
