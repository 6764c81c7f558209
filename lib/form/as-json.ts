/** What a value is after a trip through JSON. A date, for one, is then a string. */
export type AsJson<Value> = unknown extends Value
  ? Value
  : Value extends { toJSON(): infer Json }
    ? Json
    : Value extends object
      ? { [Key in keyof Value]: AsJson<Value[Key]> }
      : Value

/** An action's `data` may come from a cookie or a receipt, so it is always JSON, and the same by every route. */
export function asJson(value: unknown): unknown {
  const text = JSON.stringify(value, (key, part: unknown) => {
    if (
      part instanceof Map ||
      part instanceof Set ||
      typeof part === 'bigint' ||
      typeof part === 'function'
    ) {
      const place = key ? ` at "${key}"` : ''
      throw new TypeError(
        `An action's \`data\` has a ${part.constructor.name}${place}, which JSON cannot hold. ` +
          'Give plain objects, arrays, strings and numbers.',
      )
    }
    return part
  })
  return text && JSON.parse(text)
}
