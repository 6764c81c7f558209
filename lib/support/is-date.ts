/** `instanceof` would miss a date that was made before a test's fake timers replaced `Date`. */
export const isDate = (value: unknown): value is Date =>
  typeof value === 'object' && Object.prototype.toString.call(value) === '[object Date]'
