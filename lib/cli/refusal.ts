/** A reason not to go on that the person can act on. It is printed without a stack. */
export class Refusal extends Error {}

/** Refuses with every objection at once, since one `--force` overrides them all. */
export function refuseIf(...objections: (string | false | undefined)[]): void {
  const text = objections.filter(Boolean).join('\n')
  if (text) throw new Refusal(`Nothing was changed. ${text}`)
}
