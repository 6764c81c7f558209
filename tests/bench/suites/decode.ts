import { parseWithZod } from '@conform-to/zod/v4'
import { contract } from 'cellway'
import { deepStrictEqual } from 'node:assert'
import { z } from 'zod'
import { race } from '../measure'

// Both sides decode and validate the same FormData with the same schema, made once, and must give the same values.
// Every timing covers 20,000 rows, as 100 small forms or 10 large ones. That is long enough to hold several garbage
// collections, which a median of shorter timings would leave out. Both sizes draw on 4,000 rows of input, so neither
// stays in the processor's cache while the other does not.
const ROWS_TIMED = 20_000
const ROWS_HELD = 4_000

const fields = {
  title: z.string().max(160),
  tracks: z.array(
    z.object({ name: z.string().max(200), composer: z.string().optional(), seconds: z.int().positive() }),
  ),
}
const schema = z.object(fields)
const Album = contract(fields)

const ours = (data) => Album.build().validate(data)
const conform = (data) => parseWithZod(data, { schema })

export default async function decode() {
  const [small, large] = [await albums(200), await albums(2000)]
  for (const data of [small[0], large[0]]) deepStrictEqual((await ours(data)).values, conform(data).value)

  const timing = (run, forms) => async () => {
    for (let pass = 0; pass < ROWS_TIMED / ROWS_HELD; pass++) for (const data of forms) await run(data)
  }
  // Two races. In one of three, the small forms would mostly follow Conform and pay for its garbage.
  const sizes = await race({ small: timing(ours, small), large: timing(ours, large) }, { rounds: 101 })
  const rivals = await race({ conform: timing(conform, small), ours: timing(ours, small) })
  return [
    {
      name: 'decodeVsConform',
      value: rivals.conform / rivals.ours,
      meaning: "times faster than Conform's parseWithZod, 200 rows of 3 fields",
      target: '2 or more',
    },
    {
      name: 'decodeGrowth10x',
      value: (10 * sizes.large) / sizes.small,
      meaning: 'time at 2,000 rows over time at 200',
      target: '12 or less',
    },
    {
      name: 'decodeMs',
      value: sizes.small / (ROWS_TIMED / 200),
      meaning: 'milliseconds to decode and validate 200 rows',
    },
  ]
}

/** Forms as a server gets them, parsed from a request's body. */
function albums(rows) {
  const data = new FormData()
  data.set('title', 'A long record')
  for (let row = 0; row < rows; row++) {
    data.append(`tracks[${row}].name`, `Track number ${row}`)
    data.append(`tracks[${row}].composer`, row % 4 ? 'Nell Harrow' : 'Zoë Brontë')
    data.append(`tracks[${row}].seconds`, String(120 + row))
  }
  return Promise.all(Array.from({ length: ROWS_HELD / rows }, () => new Response(data).formData()))
}
