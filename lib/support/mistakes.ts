// Types that put the cause of a mistake into words, since the compiler's own message buries it under long types.

/** The names that `Wanted` requires and `Given` does not have. */
export type Lacking<Given, Wanted> = string &
  {
    [Key in keyof Wanted]-?: Key extends keyof Given ? never : object extends Pick<Wanted, Key> ? never : Key
  }[keyof Wanted]

/** The names that both have, and whose type in `Given` does not fit. */
export type Mistyped<Given, Wanted> = string &
  { [Key in keyof Wanted & keyof Given]-?: Given[Key] extends Wanted[Key] ? never : Key }[keyof Wanted &
    keyof Given]
