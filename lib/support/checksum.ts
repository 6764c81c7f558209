/** A quick 32-bit hash, for where a collision is unlikely to matter. It needs no `await`, unlike `sha256`. */
export function checksum(text: string): number {
  let hash = 0
  for (let index = 0; index < text.length; index++)
    hash = (Math.imul(hash, 31) + text.charCodeAt(index)) >>> 0
  return hash
}
