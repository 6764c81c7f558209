// The compiler prints the type that it was given before the one that it wanted, and the first is often a page long.
// These types make a short argument fail instead, such as a step's id, with the cause in words as the wanted type.

/**
 * `Fine` if there is no `Cause`, and else the cause itself, which nothing fits. In generic code the compiler cannot
 * tell yet. It then goes by the index, so that such code is let through, where a conditional type would refuse it.
 */
export type Unless<Cause, Fine = unknown> = (Record<string, Fine> & { mistake: Cause })[[Cause] extends [
  never,
]
  ? string
  : 'mistake']

/** A cause with the names that it is about, if there are any. */
export type Naming<Text extends string, Names> = [Names] extends [never] ? never : [Text, Names]

/** Has the compiler infer `Argument` from a parameter, and then leaves that parameter's type as it was. */
export type Noting<Argument> = [Argument] extends [unknown] ? unknown : Argument

/** The fields that `Wanted` requires and `Given` does not have, as paths such as "items.artist". */
export type Lacking<Given, Wanted, Depth extends 0[] = []> = [Given] extends [Wanted]
  ? never
  : Depth['length'] extends 3
    ? never
    : [Given, Wanted] extends [readonly (infer Has)[], readonly (infer Needs)[]]
      ? Lacking<Has, Needs, Depth>
      : [Given, Wanted] extends [object, object]
        ? { [Key in keyof Wanted & string]: LackingAt<Given, Wanted, Key, [...Depth, 0]> }[keyof Wanted &
            string]
        : never

type LackingAt<Given, Wanted, Key extends keyof Wanted & string, Depth extends 0[]> = Key extends keyof Given
  ? `${Key}.${Lacking<Given[Key], Wanted[Key], Depth> & string}`
  : Record<never, never> extends Pick<Wanted, Key>
    ? never
    : Key

/** The fields that both have, and whose type in `Given` does not fit. */
export type Mistyped<Given, Wanted> = {
  [Key in keyof Wanted & keyof Given]-?: [Given[Key]] extends [Wanted[Key]] ? never : Key
}[keyof Wanted & keyof Given]

/** The first of these that is a cause. */
export type Either<First, Second> = [First] extends [never] ? Second : First
