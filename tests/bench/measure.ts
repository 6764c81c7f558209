export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN

/** Median milliseconds of each contender. They take turns, so a busy moment on the machine slows them all. */
export async function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  { rounds = 31, warmUp = 5, clock = (): unknown => performance.now() } = {},
) {
  const entries = Object.entries<() => unknown>(contenders).map(([name, run]) => ({ name, run, times: [] }))
  for (let round = -warmUp; round < rounds; round++) {
    for (const { run, times } of inTurn(entries, round + warmUp)) {
      const start = await clock()
      await run()
      if (round >= 0) times.push((await clock()) - start)
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>
}

/** The order n, n + 1, n - 1, n + 2, ... In a plain rotation each would always pay for the same other's garbage. */
const inTurn = (entries, round) =>
  entries.map((_, place) => entries.at((round + (place % 2 ? (place + 1) / 2 : -place / 2)) % entries.length))
