import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { cellwayCopy } from './support/cellway-copy'
import { startRedis } from './support/redis'

// The seed fixes what each reader and writer does. How they interleave is up to the machine.
const SEED = Number(process.env.SEED ?? 1)
const ROUNDS = 18
const ALBUMS = [0, 1, 2, 3, 4, 5]
const SHELVES = [ALBUMS.slice(0, 2), ALBUMS.slice(1, 4), ALBUMS.slice(4)]

function dice(seed) {
  let state = Math.imul(SEED * 1000 + seed, 0x9e3779b1)
  const below = (limit) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 16) % limit
  return {
    pick: (choices) => choices[below(choices.length)],
    pause: async (most) => void (below(2) && (await sleep(below(most)))),
  }
}

/** An instance with slow loads and late replies. Its pages show `album@version`, the viewer and the build. */
async function instance(url, build, versions, { pause }) {
  const copy = await cellwayCopy(url, { buildId: build })
  const { cache } = copy.redis
  const late = async (reply) => (await reply, await pause(10), reply)
  copy.configure({ sharedCache: { ...cache, read: (...given) => late(cache.read(...given)) } })

  const load = (id) => late(`${id}@${versions[id]}`)
  const tags = ({ id }) => [`album:${id}`]
  const Card = copy.cell('card', {
    load: ({ id }) => load(id),
    cache: { tags },
    show: (_, { data }) => <li>{`${data} build:${build}`}</li>,
  })
  const Shelf = copy.cell('shelf', {
    load: () => late(true),
    cache: true,
    show: ({ ids }) => ids.map((id) => <Card key={id} id={id} />),
  })
  const Name = copy.cell('name', {
    cache: { vary: ['viewer'] },
    show: (_, { context }) => <b>{`viewer:${context.viewer}`}</b>,
  })
  const Home = copy.cell('home', {
    cache: true,
    show: ({ ids }) => [<Name key="name" />, <Shelf key="shelf" ids={ids} />],
  })
  // Its data is read before the log is, so only the age of an expiry can tell that it is old.
  const Title = copy.cell('title', {
    cache: { key: ({ model }) => model.id, tags: ({ model }) => tags(model) },
    show: ({ model }) => <h1>{model.text}</h1>,
  })
  const Album = async ({ ids: [id] }) => <Title model={{ id, text: await load(id) }} />
  return { ...copy, build, pages: [Shelf, Home, Album] }
}

test(`no read shows less than was acknowledged before it began (SEED=${SEED})`, async () => {
  const server = await startRedis()
  const [versions, acknowledged] = [ALBUMS.map(() => 0), ALBUMS.map(() => 0)]
  const instances = []
  for (const [index, build] of ['one', 'one', 'two'].entries()) {
    instances.push(await instance(server.url, build, versions, dice(index)))
  }
  await server.snapshot()

  const wrong = []
  async function read({ pick, pause }) {
    await pause(6)
    const { renderToHtml, pages, build } = pick(instances)
    const [Page, ids, viewer] = [pick(pages), pick(SHELVES), pick(['ada', 'bo'])]
    const least = [...acknowledged]
    const html = await renderToHtml(<Page ids={ids} />, { context: { viewer } })
    const shown = [...html.matchAll(/(\d+)@(\d+)/g)]
    const isStale = shown.some(([, id, version]) => Number(version) < least[id])
    const isForeign = new RegExp(`viewer:(?!${viewer})|build:(?!${build})`).test(html)
    if (shown.length === 0 || isStale || isForeign) wrong.push({ html, least, viewer, build })
  }

  async function write({ pick, pause }) {
    await pause(30)
    const id = pick(ALBUMS)
    const version = ++versions[id]
    await pause(4)
    await pick(instances).expire(`album:${id}`)
    acknowledged[id] = Math.max(acknowledged[id], version)
  }

  // None outlasts the time-out: an instance that gives up on Redis alone may leave the others stale.
  const restart = (options) => server.stop().then(() => server.start(options))
  const faults = [
    () => server.command('FLUSHALL'),
    () => server.command('DEL', 'cellway:expired'),
    async () => (server.freeze(), await sleep(40), server.thaw()),
    () => server.snapshot(),
    () => restart({ fromSnapshot: true }),
  ]

  let isRunning = true
  const repeat = async (act, seed) => {
    for (const own = dice(seed); isRunning;) await act(own)
  }
  const workers = [read, read, read, read, read, read, write].map((act, index) => repeat(act, 10 + index))
  try {
    const own = dice(99)
    for (let round = 0; round < ROUNDS; round++) {
      for (let count = 0; count < 8; count++) await write(own)
      if (round % 3 === 2) await faults[Math.floor(round / 3) % faults.length]()
    }
  } finally {
    isRunning = false
    await Promise.all(workers)
  }

  expect(wrong.slice(0, 3)).toEqual([])
  // A cache that kept nothing would pass the above.
  const events = instances.flatMap((each) => each.events)
  expect(events.filter(({ type }) => type === 'hit').length).toBeGreaterThan(50)
  expect(events.filter(({ found }) => found > 0).length).toBeGreaterThan(5)
})
