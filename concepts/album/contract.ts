import { contract, field, type Context } from 'cellway'
import { z } from 'zod'
import { ArtistFinder } from '@/concepts/artist/finder'

export const MAX_COVER_BYTES = 8_000_000

const Seconds = z
  .int({
    error: ({ input }) => (typeof input === 'string' ? 'must be a length such as 3:45, or 225' : undefined),
  })
  .positive()
  .max(86_400)

const Track = z.object({
  name: z.string().max(200),
  composer: z.string().max(250).nullable(),
  genre: z.string().max(120).nullable(),
  seconds: z.preprocess(fromClockTime, Seconds),
})

export const AlbumContract = contract({
  title: z.string().max(160),
  artistId: field(z.int(), { options: artistChoices, search: true }),
  year: z.int().min(1860).max(2100).nullable(),
  cover: field(z.file().max(MAX_COVER_BYTES).optional(), {
    hint: 'JPEG, PNG, WebP, AVIF or GIF, up to 8 MB.',
  }),
  removeCover: field(z.boolean().optional(), { label: 'Remove this cover', virtual: true }),
  tracks: field(z.array(Track).min(1).max(500), { skipIf: 'blank' }),
})
  .rule('title', async (title, { albums, model, values: { artistId } }) => {
    const twin = artistId === undefined ? undefined : await albums.findBy({ title, artistId })
    return !twin || twin.id === model.id || 'is already taken by another album of this artist'
  })
  .lock('version')

/** "3:45" is 225 seconds, and "1:02:03" has hours too. Anything else is left as it is. */
function fromClockTime(typed: unknown) {
  const text = typeof typed === 'string' ? typed.normalize('NFKC') : ''
  if (!/^\d+(:[0-5]\d){1,2}$/.test(text)) return typed
  return text.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0)
}

async function artistChoices(
  { artists }: Context,
  chosen?: string[],
  { search = '' }: { search?: string } = {},
) {
  const found = chosen
    ? await artists.where({ id: chosen.map(Number) })
    : (await ArtistFinder.find(artists, { name: search })).items
  return found.map(({ id, name }) => ({ value: id, label: name }))
}
