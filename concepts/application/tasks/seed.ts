import { resolve } from 'node:path'
import { ImportCatalogue } from '../seed/import'
import { showProgress } from '../seed/progress'
import { readCatalogue } from '../seed/read'
import { unknownFields } from '../seed/unknown-fields'
import { oneArgument, task } from './task'

const MAX_PROBLEMS = 20
const some = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`

await task(async () => {
  const file = oneArgument('npm run seed -- FILE', 'Loads a JSON catalogue of artists, albums and tracks.')
  // npm runs a script from the package's root, but the path was typed where the person stood.
  const from = process.env.npm_lifecycle_event === 'seed' ? process.env.INIT_CWD : undefined
  const params = await readCatalogue(resolve(from ?? '', file))

  const result = await ImportCatalogue({ params, onProgress: showProgress() })
  if (!result.ok) {
    const { problems } = result.context
    const lines = problems.slice(0, MAX_PROBLEMS)
    if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more`)
    throw new Error([`Nothing was loaded from ${file}:`, ...lines].join('\n  '))
  }
  const { added, known, records } = result.context
  console.log(
    `Added ${some(added.artists, 'artist')}, ${some(added.albums, 'album')} and ${some(added.tracks, 'track')}.`,
  )
  if (known > 0) console.log(`Skipped ${some(known, 'album')} that the database already has.`)
  const ignored = unknownFields(records)
  if (ignored.length > 0)
    console.warn(`Ignored fields that the catalogue does not have: ${ignored.join(', ')}.`)
})
