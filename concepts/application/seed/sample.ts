import { type Context, endWith, macro, Nested, operation, Rescue, StorageError, Transaction } from 'cellway'
import { ImportCatalogue } from './import'
import sample from './sample.json'

// The row outlives the catalogue, so deleting every album does not bring the sample back.
const Claim = macro('claim', async ({ milestones }: Context) => {
  await milestones.insert({ id: 'seeded' })
})

/** Fills a database that has never held a catalogue. Of instances that start together, one does it. */
export const LoadSample = operation('catalogue/sample').step(
  Transaction((steps) =>
    steps
      .step(Rescue(Claim, { only: [StorageError], handle: () => endWith('skipped') }))
      .step('empty', async ({ artists }) => (await artists.count()) === 0 || endWith('skipped'))
      .step(Nested(ImportCatalogue, { input: () => ({ params: sample }) }))
      .step('reviews', addReviews),
  ),
)

async function addReviews({ albums, reviews }: Context): Promise<void> {
  for (const { title, reviews: written } of sample.artists.flatMap((artist) => artist.albums)) {
    const album = await albums.findBy({ title })
    for (const review of written) await reviews.insert({ ...review, albumId: album?.id })
  }
}
