import type { Services } from 'cellway'
import sample from './sample.json'

/** Fills a database that has never held a catalogue, and says whether it did. */
export function loadSample({ database, milestones, artists, albums, reviews }: Services): Promise<boolean> {
  return database.transaction(async () => {
    if (await milestones.find('seeded')) return false
    await milestones.insert({ id: 'seeded' })
    for (const { name, albums: list } of sample.artists) {
      const artist = await artists.insert({ name })
      for (const { reviews: written, ...values } of list) {
        const album = await albums.insert({ ...values, artistId: artist.id })
        for (const review of written) await reviews.insert({ ...review, albumId: album.id })
      }
    }
    return true
  })
}
