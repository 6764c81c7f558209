import type { Problem } from '../endpoint/problem.ts'
import { isPlainObject } from '../support/plain-object.ts'
import type { Document, ObjectShape, Shape } from '../representer/shape.ts'
import { keyOf } from './json-api-names.ts'
import { pathOf, pointerOf } from './pointer.ts'

/** One error object for each message, pointing at its member of the request's document. */
export function writeErrors({ status, title, detail, errors = {} }: Problem, shape?: Shape): Document[] {
  const common = { status: String(status), title }
  const byField = Object.entries(errors).flatMap(([path, messages = []]) =>
    messages.map((message) => ({
      ...common,
      detail: message,
      source: { pointer: pointerTo(path, shape) },
      meta: { path },
    })),
  )
  return byField.length > 0 ? byField : [{ ...common, detail }]
}

export function readErrors(written: unknown): Partial<Problem> {
  const list = Array.isArray(written) ? written.filter(isPlainObject) : []
  const title = textOf(list[0]?.title)
  const errors = new Map<string, string[]>()
  const details: string[] = []
  for (const error of list) {
    const message = textOf(error.detail) ?? textOf(error.title) ?? textOf(error.code) ?? ''
    const path = pathIn(error)
    if (path !== undefined) errors.set(path, [...(errors.get(path) ?? []), message])
    else if (message && message !== title) details.push(message)
  }
  return { title, detail: details.join(' ') || undefined, errors: Object.fromEntries(errors) }
}

function pathIn({ source, meta }: Document): string | undefined {
  const pointer = isPlainObject(source) ? textOf(source.pointer) : undefined
  const own = isPlainObject(meta) ? textOf(meta.path) : undefined
  if (pointer === undefined || own !== undefined) return own
  const linkage = pointer.replace(/(\/relationships\/[^/]+)\/data(?=\/|$)/, '$1')
  return pathOf(linkage.replace(/^\/?data(\/\d+)?(\/(attributes|relationships|meta))?(?=\/|$)/, '$1'))
}

function pointerTo(path: string, shape?: Shape): string {
  const steps = path.split(/[.[\]]+/).filter(Boolean)
  const [head] = steps
  if (head === undefined) return '/data'
  if (head === 'id' || head === 'type') return `/data/${head}`
  const properties = shape?.kind === 'object' ? shape.properties : []
  const related = properties.find(
    ({ key, options }) =>
      options.embedded && [key, keyOf(shape as ObjectShape, options.foreignKey)].includes(head),
  )
  if (related) return pointerOf(['data', 'relationships', related.key])
  const isMeta = properties.some(({ key, options }) => key === head && options.meta)
  return pointerOf(['data', isMeta ? 'meta' : 'attributes', ...steps])
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined)
