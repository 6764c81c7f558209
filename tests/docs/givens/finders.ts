import { finder } from 'cellway'
import type { NodePgDatabase } from 'drizzle-orm/node-postgres'

export { isNotNull, sql } from 'drizzle-orm'
export { albums } from '@/concepts/album/table'

export const SongFinder = finder({ fields: { id: 'number', year: 'number', genres: 'string[]' } })

export declare const db: NodePgDatabase
export declare const songs: { id: number; title: string; year: number; genres: string[] }[]
export declare const options: string[]
