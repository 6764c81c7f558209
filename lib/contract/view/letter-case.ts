let cased: string | undefined

/**
 * A class that matches, with no `i` flag, the characters that `token` matches with one. `strict` is the token
 * as the `v` flag takes it. The engine is asked about each letter, so its own rules for case apply.
 */
export function ignoringCase(token: string, strict: string, flags: string): string {
  cased ??= casedLetters()
  const matched = (more: string) => new Set(cased?.match(new RegExp(token, `g${flags}${more}`)))
  const [before, after] = [matched(''), matched('i')]
  const gained = [...after].filter((letter) => !before.has(letter)).join('')
  // A class such as [^a-z] loses letters.
  const lost = [...before].filter((letter) => !after.has(letter)).join('')

  const kept = lost ? `[[${strict}]--[${lost}]]` : strict
  return gained ? `[${kept}${gained}]` : kept
}

/** None lies beyond the second plane. */
function casedLetters(): string {
  const all = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code))
  return all.filter((letter) => /\p{Changes_When_Casemapped}/u.test(letter)).join('')
}
