import type { Artist } from '@/concepts/artist/table'

export { drizzle } from 'drizzle-orm/node-postgres'
export { artists as artistsTable } from '@/concepts/artist/table'
export { albums as albumsTable, tracks as tracksTable } from '@/concepts/album/table'

export declare const url: string
export declare const rows: Artist[]

export type SongInput = { title: string }
export type Song = SongInput & { id: number }

/** As much of a generated Prisma client as the example uses. */
// eslint-disable-next-line @typescript-eslint/no-namespace
export declare namespace Prisma {
  interface TransactionClient {
    $transaction<Value>(work: (client: TransactionClient) => Promise<Value>): Promise<Value>
    song: {
      findUnique(query: { where: { id: number } }): Promise<Song | null>
      create(query: { data: SongInput }): Promise<Song>
      update(query: { where: { id: number }; data: Partial<SongInput> }): Promise<Song>
    }
  }
}
export declare const prisma: Prisma.TransactionClient
