/** Milliseconds that never run backwards. Unlike `Date.now()`, Next allows this while it prerenders. */
export const now = (): number => performance.timeOrigin + performance.now()
