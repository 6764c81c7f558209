/**
 * The relations among `rels` that are called `name`: itself if it is there, or else whatever has the name as its
 * last part, in any case. HAL asks that one's own relations be written "ex:albums" or as a URL.
 */
export function relsNamed(name: string, rels: readonly string[]): string[] {
  if (rels.includes(name)) return [name]
  const wanted = name.toLowerCase()
  return rels.filter((rel) => [rel.toLowerCase(), rel.toLowerCase().split(/[:/#]/).at(-1)].includes(wanted))
}

export const quoted = (names: readonly string[]) =>
  names
    .slice(0, 5)
    .map((name) => `"${name.slice(0, 100)}"`)
    .join(', ')
