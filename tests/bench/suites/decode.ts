import { parseWithZod } from '@conform-to/zod/v4'
import { contract } from 'cellway'
import { deepStrictEqual } from 'node:assert'
import { z } from 'zod'
import { race } from '../measure'

// Both sides decode and validate the same FormData with the same schema, made once, and must give the same values.
// Both may keep what they learn between calls: Conform its coerced schema, and Cellway its parsed names.
// Each timing covers 2,000 rows' worth of calls, so the small and the large form make the same amount of garbage.
const fields = {
  title: z.string().max(160),
  tracks: z.array(
    z.object({ name: z.string().max(200), composer: z.string().optional(), seconds: z.int().positive() }),
  ),
}
const schema = z.object(fields)
const Album = contract(fields)

function album(rows) {
  const data = new FormData()
  data.set('title', 'A long record')
  for (let row = 0; row < rows; row++) {
    data.append(`tracks[${row}].name`, `Track number ${row}`)
    data.append(`tracks[${row}].composer`, row % 4 ? 'Nell Harrow' : 'Zoë Brontë')
    data.append(`tracks[${row}].seconds`, String(120 + row))
  }
  return data
}

const tenTimes = (work) => async () => {
  for (let call = 0; call < 10; call++) await work()
}

export default async function decode() {
  const [small, large] = [album(200), album(2000)]
  const ours = (data) => Album.build().validate(data)
  // Other strings than those that are timed, as each request's are.
  for (const data of [album(200), album(2000)])
    deepStrictEqual((await ours(data)).values, parseWithZod(data, { schema }).value)

  const times = await race(
    {
      conform: tenTimes(() => parseWithZod(small, { schema })),
      small: tenTimes(() => ours(small)),
      large: () => ours(large),
    },
    { rounds: 201, warmUp: 30 },
  )
  return [
    {
      name: 'decodeVsConform',
      value: times.conform / times.small,
      meaning: "times faster than Conform's parseWithZod, 200 rows of 3 fields",
      target: '2 or more',
    },
    {
      name: 'decodeGrowth10x',
      value: times.large / (times.small / 10),
      meaning: 'time at 2,000 rows over time at 200',
      target: '12 or less',
    },
    { name: 'decodeMs', value: times.small / 10, meaning: 'milliseconds to decode and validate 200 rows' },
  ]
}
