import { configure, operation } from 'cellway'
import { createSafeActionClient } from 'next-safe-action'
import { memoryServices } from '@/concepts/application/memory'
import { race } from '../measure'

// Ten async steps that do next to nothing, so the figure is all overhead. Each reads the value before it and adds
// one. By hand they are ten awaits with a failure check each, on local variables: no context object is built.
const CALLS = 5000
const steps = [
  async ({ a }) => a >= 0 && { b: a + 1 },
  async ({ b }) => b >= 0 && { c: b + 1 },
  async ({ c }) => c >= 0 && { d: c + 1 },
  async ({ d }) => d >= 0 && { e: d + 1 },
  async ({ e }) => e >= 0 && { f: e + 1 },
  async ({ f }) => f >= 0 && { g: f + 1 },
  async ({ g }) => g >= 0 && { h: g + 1 },
  async ({ h }) => h >= 0 && { i: h + 1 },
  async ({ i }) => i >= 0 && { j: i + 1 },
  async ({ j }) => j >= 0 && { k: j + 1 },
]
const [one, two, three, four, five, six, seven, eight, nine, ten] = steps

async function byHand(a) {
  const b = await one(a)
  if (!b) return
  const c = await two(b)
  if (!c) return
  const d = await three(c)
  if (!d) return
  const e = await four(d)
  if (!e) return
  const f = await five(e)
  if (!f) return
  const g = await six(f)
  if (!g) return
  const h = await seven(g)
  if (!h) return
  const i = await eight(h)
  if (!i) return
  const j = await nine(i)
  if (!j) return
  return await ten(j)
}

const Railway = steps.reduce((sofar, step, index) => sofar.step(`step ${index}`, step), operation('bench'))

const safeAction = steps
  .reduce(
    (client, step, index) =>
      client.use(async ({ next, ctx, clientInput }) => next({ ctx: await step(index ? ctx : clientInput) })),
    createSafeActionClient(),
  )
  .action(async ({ ctx }) => ctx)

const repeat = (call, read) => async () => {
  for (let a = 0; a < CALLS; a++)
    if (read(await call({ a })) !== a + 10) throw new Error('A contender is wrong.')
}

export default async function measure() {
  // As in the app, where every call starts by copying the services into its context.
  configure({ services: memoryServices() })
  const times = await race({
    byHand: repeat(byHand, (result) => result.k),
    cellway: repeat(Railway, (result) => result.context.k),
    safeAction: repeat(safeAction, (result) => result.data.k),
  })
  return [
    {
      name: 'operationCost',
      value: times.cellway / times.byHand,
      target: '3 or less',
      meaning: '10-step operation over hand-written awaits',
    },
    {
      name: 'safeActionCost',
      value: times.safeAction / times.byHand,
      meaning: 'next-safe-action with 10 middlewares over the same',
    },
    {
      name: 'operationMicroseconds',
      value: (times.cellway * 1000) / CALLS,
      meaning: 'one call of the 10-step operation',
    },
  ]
}
