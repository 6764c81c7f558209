const MAX_LEVELS = 100

/**
 * Checks that a MessagePack body is long enough for all that it announces, and not too deep. The decoder allocates
 * a list at its announced size, so a few kilobytes of nested headers could otherwise take gigabytes.
 */
export function checkSizes(body: Uint8Array): void {
  let at = 0
  const readLength = (bytes: number) =>
    body.subarray(at, (at += bytes)).reduce((sum, byte) => sum * 256 + byte, 0)

  /** For each open list or map, how many items were awaited when it began. */
  const open: number[] = []

  for (let awaited = 1; awaited > 0; awaited--) {
    while ((open.at(-1) ?? 0) > awaited) open.pop()
    const before = awaited
    const head = body[at++] ?? 0
    let skipped = 0
    if (head >= 0x80 && head <= 0x8f) awaited += 2 * (head & 0x0f)
    else if (head >= 0x90 && head <= 0x9f) awaited += head & 0x0f
    else if (head >= 0xa0 && head <= 0xbf) skipped = head & 0x1f
    else if (head === 0xdc || head === 0xdd) awaited += readLength(head === 0xdc ? 2 : 4)
    else if (head === 0xde || head === 0xdf) awaited += 2 * readLength(head === 0xde ? 2 : 4)
    else skipped = readLength(LENGTH_BYTES[head] ?? 0) + (FIXED_BYTES[head] ?? 0)
    at += skipped
    // Every item takes at least one byte.
    if (at + awaited - 1 > body.length) throw new Error('it ends before the items that it announces')
    if (awaited > before && open.push(before) > MAX_LEVELS)
      throw new Error(`it is nested more than ${MAX_LEVELS} levels deep`)
  }
}

type ByHead = Record<number, number | undefined>

// prettier-ignore
const LENGTH_BYTES: ByHead = {
  0xc4: 1, 0xc5: 2, 0xc6: 4, // binary
  0xc7: 1, 0xc8: 2, 0xc9: 4, // extensions
  0xd9: 1, 0xda: 2, 0xdb: 4, // text
}

// prettier-ignore
const FIXED_BYTES: ByHead = {
  0xc7: 1, 0xc8: 1, 0xc9: 1,                    // an extension's type
  0xca: 4, 0xcb: 8,                             // floats
  0xcc: 1, 0xcd: 2, 0xce: 4, 0xcf: 8,           // unsigned integers
  0xd0: 1, 0xd1: 2, 0xd2: 4, 0xd3: 8,           // signed integers
  0xd4: 2, 0xd5: 3, 0xd6: 5, 0xd7: 9, 0xd8: 17, // extensions of a fixed size
}
