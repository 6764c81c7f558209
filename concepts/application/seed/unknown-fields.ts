import { AlbumContract } from '@/concepts/album/contract'
import type { ArtistRecord } from './outline'

const TRACK_FIELDS = Object.keys(AlbumContract.schema.shape.tracks.element.shape)

/** A contract reads only what it declares, so a misspelt "year" would otherwise be lost without a word. */
export function unknownFields(artists: ArtistRecord[]): string[] {
  const albums = artists.flatMap((artist) => artist.albums)
  const tracks = albums.flatMap((album) => album.tracks)
  return [
    ...others('artist', artists, ['name', 'albums']),
    ...others('album', albums, ['title', 'year', 'tracks']),
    ...others('track', tracks, TRACK_FIELDS),
  ]
}

function others(kind: string, records: unknown[], known: string[]): string[] {
  const fields = new Set(records.flatMap((record) => Object.keys(record ?? {})))
  return [...fields]
    .filter((field) => !known.includes(field))
    .map((field) => `${kind} ${JSON.stringify(field)}`)
}
