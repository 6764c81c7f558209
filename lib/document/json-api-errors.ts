import type { Problem } from '../endpoint/problem.ts'
import { isPlainObject } from '../support/plain-object.ts'
import type { Document, ObjectShape, Shape } from '../representer/shape.ts'
import { keyOf } from './json-api-names.ts'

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
  const errors = new Map<string, string[]>()
  let detail: string | undefined
  for (const error of list) {
    const message = textOf(error.detail) ?? textOf(error.title) ?? ''
    const pointer = isPlainObject(error.source) ? textOf(error.source.pointer) : undefined
    const path =
      (isPlainObject(error.meta) ? textOf(error.meta.path) : undefined) ?? (pointer && pathOf(pointer))
    if (path === undefined) detail ??= textOf(error.detail)
    else errors.set(path, [...(errors.get(path) ?? []), message])
  }
  return { title: textOf(list[0]?.title), detail, errors: Object.fromEntries(errors) }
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
  if (related) return `/data/relationships/${related.key}`
  return `/data/attributes/${steps.map((step) => step.replaceAll('~', '~0').replaceAll('/', '~1')).join('/')}`
}

const pathOf = (pointer: string) =>
  pointer
    .replace(/^\/data(\/(attributes|relationships))?\/?/, '')
    .replace(/\/(\d+)(?=\/|$)/g, '[$1]')
    .replaceAll('/', '.')

const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined)
