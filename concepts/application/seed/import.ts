import { type Context, failWith, operation, Transaction } from 'cellway'
import { ImportAlbum } from '@/concepts/album/operations/import'
import { ImportArtist } from '@/concepts/artist/operations/create'
import { type ArtistRecord, describe, readOutline } from './outline'

type OnProgress = (done: number, total: number) => void
const quiet: OnProgress = () => {}

/** Loads the catalogue in `params`, all or nothing. Artists and albums that exist are left as they are. */
export const ImportCatalogue = operation('catalogue/import')
  .defaults({ onProgress: quiet })
  .step('outline', readOutline)
  .step(
    Transaction((steps) =>
      steps.step('records', importRecords).step('remember', async ({ milestones }) => {
        if (!(await milestones.find('seeded'))) await milestones.insert({ id: 'seeded' })
      }),
    ),
  )

/** Goes on past a bad record, so that one run names all that needs mending. */
async function importRecords(
  context: Context & { params?: unknown; records: ArtistRecord[]; onProgress: OnProgress },
) {
  const { params, records, onProgress } = context
  const total = records.reduce((sum, { albums }) => sum + albums.length, 0)
  const added = { artists: 0, albums: 0, tracks: 0 }
  const seen = new Map<number, string>()
  const problems: string[] = []
  let done = 0

  const report = (path: string, errors: Record<string, string[]> = {}) => {
    for (const [field, messages] of Object.entries(errors)) {
      problems.push(describe(params, field ? `${path}.${field}` : path, messages.join(', ')))
    }
  }

  for (const [index, { albums, ...record }] of records.entries()) {
    const artist = await ImportArtist({ ...context, params: record })
    if (artist.end !== 'success' && artist.end !== 'exists') {
      report(`artists[${index}]`, artist.context.errors)
      onProgress((done += albums.length), total)
      continue
    }
    if (artist.ok) added.artists++

    for (const [place, values] of albums.entries()) {
      const path = `artists[${index}].albums[${place}]`
      const album = await ImportAlbum({ ...context, params: values, artist: artist.context.model })
      onProgress(++done, total)
      if (album.end !== 'success' && album.end !== 'exists') {
        report(path, album.context.errors)
        continue
      }
      const { id, tracks } = album.context.model
      if (seen.has(id)) report(path, { title: [`repeats that of ${seen.get(id)}`] })
      seen.set(id, path)
      if (album.ok) added.albums++
      if (album.ok) added.tracks += tracks.length
    }
  }
  return problems.length > 0 ? failWith({ problems }) : { added, known: total - added.albums }
}
