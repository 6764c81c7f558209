const PAIRS = ['<`', '>^', `"'`, '\\~']

const table = Uint8Array.from({ length: 256 }, (_, byte) => byte)
for (const pair of PAIRS) {
  table[pair.charCodeAt(0)] = pair.charCodeAt(1)
  table[pair.charCodeAt(1)] = pair.charCodeAt(0)
}

const encoder = new TextEncoder()
const decoder = new TextDecoder()

/**
 * Exchanges the characters that Next escapes in a page's payload, which JSON is full of, with rare ones that it
 * does not. Doing it again undoes it. Next still escapes the result, so this is about speed and never safety.
 */
export function swap(json: string): string {
  const bytes = encoder.encode(json)
  for (let index = 0; index < bytes.length; index++) bytes[index] = table[bytes[index] as number] as number
  return decoder.decode(bytes)
}
