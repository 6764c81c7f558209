/** Holds the object that `runAction` or `<ActionButton>` sends in place of fields. It is empty when there is none. */
export const DOCUMENT = '$document'
/** Holds each file of that object. */
export const ATTACHED = '$attached'

/**
 * An object as JSON. What JSON would lose or turn into `null`, which clears a field, is written as
 * `{ $: [kind, content] }`. Files are added to `data`.
 */
export function writeDocument(input: unknown, data?: FormData): string {
  if (input === undefined) return ''
  return JSON.stringify(input, function (this: Record<string, unknown>, key, json: unknown) {
    const tag = tagOf(this[key], data)
    return tag ? { $: tag } : json
  })
}

function tagOf(value: unknown, data?: FormData): [kind: string, content: unknown] | undefined {
  if (typeof value === 'bigint') return ['bigint', String(value)]
  if (typeof value === 'number' && !isFinite(value)) return ['number', String(value)]
  if (value instanceof Date) return ['date', String(+value)]
  if (value instanceof Set) return ['set', [...value]]
  if (value instanceof Map) return ['map', [...value]]
  if (value instanceof Blob) {
    data?.append(ATTACHED, value)
    return ['file', (data?.getAll(ATTACHED).length ?? 0) - 1]
  }
  return value && Object.hasOwn(value, '$') ? ['object', Object.entries(value)] : undefined
}
