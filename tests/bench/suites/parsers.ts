import fc from 'fast-check'
import { place, token } from '../../lib/formats/mutants'
import { Album, album, FORMATS } from '../../lib/formats/subjects'

// A valid document with a short piece repeated until it is as large as the app's API allows. That is how nesting,
// backtracking and quadratic loops show. A sample is tried small, and its slowest members at full size.
const FULL_BYTES = 512 * 1024
const SAMPLE = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) }

export default function parsers() {
  const figures = Object.entries(FORMATS).map(([name, format]) => {
    const valid = Buffer.from(format.render(Album, album))
    const pieces = fc.array(token, { minLength: 1, maxLength: 3 }).map((tokens) => Buffer.concat(tokens))
    const slices = fc
      .tuple(place, place)
      .map(([from, size]) => valid.subarray(from % valid.length).subarray(0, 1 + (size % 30)))
    const time = ([at, piece], bytes) => {
      const [head, tail] = [valid.subarray(0, at % valid.length), valid.subarray(at % valid.length)]
      return { at, piece, ms: timeParse(format, Buffer.concat([head, Buffer.alloc(bytes, piece), tail])) }
    }
    const slowest = (cases, bytes) => cases.map((each) => time(each, bytes)).toSorted((a, b) => b.ms - a.ms)

    const sample = fc.sample(
      fc.tuple(
        place,
        fc.oneof(pieces, slices).filter(({ length }) => length > 0),
      ),
      SAMPLE,
    )
    const suspects = slowest(sample, FULL_BYTES / 32).slice(0, Math.max(5, sample.length / 200))
    const [{ ms, piece }] = slowest(
      suspects.map(({ at, piece }) => [at, piece]),
      FULL_BYTES,
    )
    const meaning = `the slowest 512 KiB found, which repeats ${JSON.stringify(piece.toString('latin1'))}`
    return { name: `${name}WorstMs`, value: ms, meaning }
  })
  const peak = process.resourceUsage().maxRSS / 1024
  return [...figures, { name: 'parsersPeakMb', value: peak, meaning: 'the most resident memory in all that' }]
}

function timeParse(format, body) {
  const start = performance.now()
  try {
    format.parse(Album, body)
  } catch (error) {
    if (error.name !== 'ParseError') throw error
  }
  return performance.now() - start
}
