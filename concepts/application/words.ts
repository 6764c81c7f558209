/** "1 track", "3,503 tracks". */
export const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

/** "4:05", or "1:02:05" from an hour up. */
export function clockTime(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60]
  const parts = hours > 0 ? [hours, minutes, seconds % 60] : [minutes, seconds % 60]
  return parts.map((part, index) => String(part).padStart(index === 0 ? 1 : 2, '0')).join(':')
}

const { compare } = new Intl.Collator('en', { sensitivity: 'base' })

/** In a dictionary's order, with one spelling of each: a search takes "Rock" and "rock" for the same. */
export function alphabetical(words: string[]): string[] {
  const sorted = [...words].sort().sort(compare)
  return sorted.filter((word, at) => at === 0 || compare(word, sorted[at - 1] ?? '') !== 0)
}
