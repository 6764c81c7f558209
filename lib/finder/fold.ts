// Adapters build the same folding in their own language from these three values.
export const ACCENTS = '[\\u0300-\\u036f]'
/** Letters whose mark Unicode does not split off, and the quotes that phones type. */
export const LOOKALIKES = { from: 'øłđħıς‘’“”', to: 'oldhiσ\'\'""' }
export const LIGATURES = { ß: 'ss', æ: 'ae', œ: 'oe' }

/** Text without case or accents: "Acústico" and "ACUSTICO" both fold to "acustico". */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(accents, '')
    .toLowerCase()
    .replace(special, (letter) => replacements[letter] ?? letter)
}

const accents = new RegExp(ACCENTS, 'g')
const replacements: Record<string, string | undefined> = {
  ...Object.fromEntries([...LOOKALIKES.from].map((letter, index) => [letter, LOOKALIKES.to[index]])),
  ...LIGATURES,
}
const special = new RegExp(`[${Object.keys(replacements).join('')}]`, 'g')
