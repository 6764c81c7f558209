import { albums, tracks } from '@/concepts/album/table'
import { milestones } from '@/concepts/application/table'
import { artists } from '@/concepts/artist/table'
import { reviews } from '@/concepts/review/table'

const WORDS = 'The Live Best Night Água River Gold Wire Winter Hits Blue Paper Stone Coração Road'.split(' ')
const REVIEWS_PER_ALBUM = 3

/** A made-up catalogue in the seed's format. At full size it has the Chinook database's numbers and skew. */
export function generateCatalogue({ artistCount = 275, albumCount = 347 } = {}) {
  const phrase = (number) => `${WORDS[number % 15]} ${WORDS[(number * 7 + 3) % 13]} ${number}`
  const list = Array.from({ length: artistCount }, (_, index) => ({ name: phrase(index), albums: [] }))
  for (let index = 0; index < albumCount; index++) {
    // A few artists have many albums, a quarter have none, and a third of all albums are rock.
    const artist = list[Math.floor((index / albumCount) ** 1.7 * artistCount * 0.75)]
    const genre = index % 3 === 0 ? 'Rock' : `Genre ${index % 35}`
    const track = (_, place) => ({ name: phrase(index + place), composer: null, genre, seconds: 200 + place })
    artist.albums.push({ title: phrase(index * 4), tracks: Array.from({ length: 5 + (index % 11) }, track) })
  }
  return { artists: list }
}

/**
 * Stores a catalogue `times` over, with reviews, in an empty database. Each copy has its own names, and the rows
 * of the first have the same ids at any size. It bypasses the operations, which would take a minute.
 */
export async function storeCatalogue(db, catalogue, times = 1) {
  const rows = new Map([artists, albums, tracks, reviews].map((table) => [table, []]))
  const add = (table, row) => rows.get(table).push(row)
  for (let copy = 0; copy < times; copy++) {
    const named = (name) => (copy === 0 ? name : `${name} ${copy}`)
    for (const artist of catalogue.artists) {
      const artistId = add(artists, { name: named(artist.name) })
      for (const album of artist.albums) {
        const number = rows.get(albums).length
        const year = number % 4 === 0 ? null : 1960 + (number % 60)
        const createdAt = new Date(Date.UTC(2025, 0, 1, number))
        const albumId = add(albums, { title: named(album.title), artistId, year, createdAt })
        album.tracks.forEach((track, position) => add(tracks, { ...track, albumId, position }))
        for (let count = 0; count < REVIEWS_PER_ALBUM; count++) {
          const rating = 1 + ((number + count) % 5)
          add(reviews, { albumId, author: `Listener ${count}`, rating, body: 'It grew on me.', createdAt })
        }
      }
    }
  }
  await db.insert(milestones).values({ id: 'seeded' })
  for (const [table, values] of rows) {
    while (values.length > 0) await db.insert(table).values(values.splice(0, 1000))
  }
}
