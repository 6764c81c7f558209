import autocannon from 'autocannon'
import { albums as albumTable, tracks } from '@/concepts/album/table'
import { reviews } from '@/concepts/review/table'
import { cleanUp } from '../../services/support/cleanup'
import { member } from '../../services/support/visitor'
import { journey } from '../app/journey'
import { dataName, startSite } from '../app/site'

// Each connection sends its next request as soon as it has an answer, so latency is mostly time in the queue.
const CONNECTIONS = 50
const SECONDS = Number(process.env.LOAD_SECONDS ?? 60)
const MEMBERS = 10
const MIB = 1024 * 1024

export default async function load() {
  try {
    return await measure(await startSite({ instances: 2 }))
  } finally {
    await cleanUp()
  }
}

async function measure({ apps, withDatabase }) {
  const run = {
    ...(await prepare(apps[0])),
    written: { reviews: [], albums: new Map() },
    faults: [],
    times: [],
  }
  const memory = async () => Promise.all(apps.map(({ probe }) => probe('heap')))
  const most = (usages, name) => Math.max(...usages.map((usage) => usage[name])) / MIB
  const cpuMs = (usages) => usages.reduce((sum, usage) => sum + usage.cpuMs, 0)

  const before = await memory()
  await Promise.all(apps.map((app) => hold(app, CONNECTIONS / apps.length, run)))
  const after = await memory()
  for (const app of apps) await app.stop()
  const faults = [...run.faults, ...(await withDatabase((db) => lostWrites(db, run.written)))]
  for (const fault of faults.slice(0, 20)) console.error(fault)
  if (faults.length > 0) for (const app of apps) console.error(app.output().slice(-4000))

  const times = run.times.toSorted((a, b) => a - b)
  const setting = `${apps.length > 1 ? 'two instances, PostgreSQL and Redis' : 'PGlite'}, ${dataName}`
  return [
    ['loadErrors', faults.length, `in ${SECONDS} s of ${CONNECTIONS} connections: ${setting}`, '0'],
    ['loadRequestsPerSecond', times.length / SECONDS, 'answers a second, one in five of them to a write'],
    [
      'loadRowsChecked',
      run.written.reviews.length + run.written.albums.size,
      'new reviews and albums, looked up afterwards',
    ],
    ['loadCpuMs', (cpuMs(after) - cpuMs(before)) / times.length, "the app's processor time for each answer"],
    ['loadP50Ms', times[times.length >> 1], 'the median answer'],
    ['loadP99Ms', times[Math.floor(times.length * 0.99)], 'the 99th percentile'],
    ['loadHeapMb', most(after, 'heapUsed'), "a server's heap afterwards, once collected"],
    ['loadCacheMb', most(after, 'cacheBytes'), 'what its cell cache counts of that'],
    ['loadRssMb', most(after, 'rss'), "the server's resident memory"],
  ].map(([name, value, meaning, target]) => ({ name, value, meaning, target }))
}

async function prepare(app) {
  const members = []
  while (members.length < MEMBERS) {
    const { cookies, authorization } = await member(app)
    cookies.forEach((_, name) => /session/.test(name) || cookies.delete(name))
    members.push({ authorization, cookie: [...cookies].map((pair) => pair.join('=')).join('; ') })
  }
  const albums = []
  for (let page = 1; page;) {
    const { data, meta } = await (
      await fetch(`${app.url}/api/albums?sort=id&perPage=100&page=${page}`)
    ).json()
    albums.push(...data)
    page = meta.nextPage
  }
  return { members, albums }
}

function hold({ url }, connections, run) {
  const cannon = autocannon({
    url,
    connections,
    duration: SECONDS,
    timeout: 10,
    requests: journey({ url, ...run }),
  })
  cannon.on('response', (_client, _status, _bytes, ms) => run.times.push(ms))
  // Timeouts come this way too.
  cannon.on('reqError', (error) => run.faults.push(error.message))
  return cannon
}

async function lostWrites(db, written) {
  const bodies = (await db.select().from(reviews)).map(({ body }) => body)
  const titles = new Map(
    (await db.select().from(albumTable)).map(({ id, title }) => [`/albums/${id}`, title]),
  )
  const withTracks = new Set((await db.select().from(tracks)).map(({ albumId }) => `/albums/${albumId}`))
  return [
    ...written.reviews
      .filter((body) => !bodies.includes(body) || bodies.indexOf(body) !== bodies.lastIndexOf(body))
      .map((body) => `"${body}" is not stored exactly once`),
    ...[...written.albums]
      .filter(([path, possible]) => !possible.includes(titles.get(path)) || !withTracks.has(path))
      .map(([path]) => `${path} is not stored as it was acknowledged`),
  ]
}
