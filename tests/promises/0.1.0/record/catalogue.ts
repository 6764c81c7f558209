// Fills the catalogue through its operations, and notes what a later release must find there.
import { configure } from 'cellway'
import { sql } from 'drizzle-orm'
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import sharp from 'sharp'
import { ConfirmAccount } from '@/concepts/account/operations/confirm'
import { InviteAccount } from '@/concepts/account/operations/invite'
import { LogIn } from '@/concepts/account/operations/log-in'
import { RequestReset } from '@/concepts/account/operations/reset-password'
import { SignUp } from '@/concepts/account/operations/sign-up'
import { CreateAlbum } from '@/concepts/album/operations/create'
import { DeleteAlbum } from '@/concepts/album/operations/delete'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { closeServices } from '@/concepts/application/close'
import { database } from '@/concepts/application/database'
import { ImportCatalogue } from '@/concepts/application/seed/import'
import { keptActionsKey } from '@/concepts/application/server/actions-key'
import { createServices } from '@/concepts/application/services'
import { dataPath } from '@/concepts/application/settings'
import { CreateReview } from '@/concepts/review/operations/create'
import { save } from './files'

const services = createServices(database)
const links: string[] = []
const mailer = {
  ...services.mailer,
  send: (message) => (links.push(message.link), services.mailer.send(message)),
}
const address = '192.0.2.1'
await import('@/concepts/application/setup')
configure({ services: { ...services, mailer }, request: () => ({ address }) })

async function run(operation, input) {
  const { ok, end, context } = await operation({ address, ...input })
  if (!ok)
    throw new Error(
      `${operation.name} ended in ${end}: ${JSON.stringify(context.errors ?? context.problems)}`,
    )
  return context.model
}
const lastToken = () => new URL(links.at(-1)).searchParams.get('token')

await database.connection()

// The clock is a century ahead while the secrets are issued, so that they do not run out.
const { now } = Date
Date.now = () => now() + 100 * 365 * 86_400_000
const member = {
  email: "o'hara+tag@example.com",
  username: 'O.Hara_-9',
  password: ' ｐａｓｓ wo\u0308rd:"🔑" ',
}
const secrets = { session: '', reset: '', invitation: '' }
await run(SignUp, { params: { ...member, passwordConfirmation: member.password } })
const sessionCookie = { read: () => undefined, write: (secret) => (secrets.session = secret) }
const viewer = await run(ConfirmAccount, { token: lastToken() })
await run(LogIn, { params: member, sessionCookie })
await run(RequestReset, { params: member })
secrets.reset = lastToken()
await run(InviteAccount, { params: { email: 'invited@example.com' } })
secrets.invitation = lastToken()
Date.now = now

const names = ['Sigur Rós & "Þeir"', '東京事変', `O'Brien; DROP TABLE albums; --`, 'null']
const track = { name: 'C:\\new\\table', composer: null, genre: 'Música {Popular}, "MPB"', seconds: 1 }
const albums = [{ title: '1.10', year: null, tracks: [track] }]
await run(ImportCatalogue, { params: { artists: names.map((name) => ({ name, albums })) } })

const png = await sharp({ create: { width: 500, height: 420, channels: 4, background: '#0a86' } })
  .png()
  .toBuffer()
const tracks = [
  { name: '<script>alert(1)</script>', composer: 'عبد الوهاب', genre: 'Straße', seconds: 86_400 },
  { name: '👩‍👩‍👧 100%_', composer: '\\N', genre: null, seconds: 225 },
  { name: 'x'.repeat(200), composer: 'true', genre: 'NULL', seconds: 60 },
]
const params = { title: 'Ágætis “byrjun” <&>', artistId: 1, year: 1860, tracks }
// A deleted album leaves a gap in the ids, and an edit puts the tracks out of the order of theirs.
await run(DeleteAlbum, { id: (await run(CreateAlbum, { viewer, params })).id, viewer })
const cover = new File([new Uint8Array(png)], 'Frønt côver (1).PNG')
const album = await run(CreateAlbum, { viewer, params: { ...params, cover } })
await run(UpdateAlbum, { id: album.id, viewer, params: { tracks: album.tracks.toReversed() } })

const body = 'First line\n\n\tsecond, with \\. and $1 and \u2028 and &amp;'
await run(CreateReview, { id: album.id, params: { author: 'Zoë 🎧', rating: 1, body } })
await run(CreateReview, { id: 1, viewer, params: { author: '0', rating: 5, body: 'é'.repeat(2000) } })
const actionsKey = keptActionsKey()

const tables = await database.transaction(async () => {
  const db = await database.connection()
  const rowsOf = async (text: string) => (await db.execute(sql.raw(text))).rows.map(({ value }) => value)
  await rowsOf(`set local time zone 'UTC'`)
  const found = {}
  for (const table of await rowsOf(
    `select schemaname || '.' || tablename as value from pg_tables where schemaname in ('public', 'drizzle') order by 1`,
  )) {
    found[table] = await rowsOf(`select to_jsonb(t) as value from ${table} t`)
    if (found[table].length === 0) throw new Error(`${table} has no rows.`)
  }
  return found
})

const documents = {}
for (const [route, id] of [
  ['albums'],
  ['artists'],
  ['reviews'],
  ['albums/[id]', 1],
  ['albums/[id]', album.id],
]) {
  const { GET } = await import(`@/app/api/${route}/route`)
  const path = `/api/${route.replace('[id]', id)}`
  const response = await GET(new Request(`http://localhost${path}`), {
    params: Promise.resolve(id ? { id: `${id}` } : {}),
  })
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`)
  documents[path] = await response.json()
}

const sha256 = (file: string) => createHash('sha256').update(readFileSync(file)).digest('hex')
const uploads = Object.fromEntries(
  readdirSync(dataPath('uploads')).map((key) => [`/uploads/${key}`, sha256(dataPath('uploads', key))]),
)

await closeServices()
save(`${process.argv[2]}.json`, {
  member,
  secrets,
  actionsKey,
  albumId: album.id,
  uploads,
  documents,
  tables,
})
