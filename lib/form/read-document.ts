import { ATTACHED, DOCUMENT } from './document.ts'

/** Reading a longer one takes more than linear time. */
const MAX_DIGITS = 1_000

/** An operation's `params`: the object that was sent, or else the form. Undefined when the object is malformed. */
export function paramsOf(data: FormData): object | undefined {
  const text = data.get(DOCUMENT)
  if (!text) return data

  const files = data.getAll(ATTACHED)
  try {
    const document: unknown = JSON.parse(String(text), (_, value) =>
      value?.$ === undefined ? value : revive(value.$, files),
    )
    return typeof document === 'object' && document !== null ? document : undefined
  } catch {
    return undefined
  }
}

function revive([kind, content]: [string, never], files: unknown[]): unknown {
  if (kind === 'bigint' && String(content).length <= MAX_DIGITS) return BigInt(content)
  if (kind === 'number') return Number(content)
  if (kind === 'date') return new Date(Number(content))
  if (kind === 'set') return new Set(content)
  if (kind === 'map') return new Map(content)
  if (kind === 'object') return Object.fromEntries(content)
  if (kind === 'file' && Number(content) in files) return files[Number(content)]
  throw new TypeError(`A document cannot hold this ${kind}.`)
}
