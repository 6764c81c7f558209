// Adapters build the same folding in their own language from these values.
export const ACCENTS = '[\\u0300-\\u036f]'
/** Letters whose mark Unicode does not split off, and the quotes that phones type. */
export const LOOKALIKES = { from: 'øłđħıς‘’“”', to: 'oldhiσ\'\'""' }
export const LIGATURES = { ß: 'ss', æ: 'ae', œ: 'oe' }
/** What HTML shows as one space. Folding has made a plain space of the other kinds. */
export const SPACES = '[ \\t\\n\\f\\r]+'

/** Text without case or accents: "Acústico" and "ACUSTICO" both fold to "acustico". */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(accents, '')
    .toLowerCase()
    .replace(special, (letter) => replacements[letter] ?? letter)
}

/** Text as a search compares it: folded, and with one space between words. */
export const searchable = (text: string): string => fold(text).replace(spaces, ' ')

const spaces = new RegExp(SPACES, 'g')
const accents = new RegExp(ACCENTS, 'g')
const replacements: Record<string, string | undefined> = {
  ...Object.fromEntries([...LOOKALIKES.from].map((letter, index) => [letter, LOOKALIKES.to[index]])),
  ...LIGATURES,
}
const special = new RegExp(`[${Object.keys(replacements).join('')}]`, 'g')
