import type { Artist } from '@/concepts/artist/table'

export { drizzle } from 'drizzle-orm/node-postgres'
export { albums as albumsTable, tracks as tracksTable } from '@/concepts/album/table'

export declare const url: string
export declare const rows: Artist[]
