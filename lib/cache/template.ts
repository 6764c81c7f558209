import type { Shape } from '../tree/from-shape.ts'
import { isElementShape, isListShape, toShape } from '../tree/shape.ts'
import { GAP, type Sheet, type Template } from '../tree/sheet.ts'
import { swap } from '../tree/swap.ts'
import { identityOf } from './key.ts'
import { shapeBytes, textBytes } from './size.ts'
import { keep, recall } from './store.ts'

/** What all of a cell's trees so far have in common. */
interface Mould {
  common: Shape
  template: Template
}

const DIFFERS: Shape = ['?']

/**
 * Writes a resolved tree as a sheet. Its template has a gap wherever any two of this cell's trees have differed,
 * so it holds nothing that is not also in this tree, and no entry's values reach a page through another entry.
 */
export function toSheet(tree: unknown, cell: string, idPrefix?: string): Sheet {
  const { shape, types, parts } = toShape(tree, idPrefix)
  const key = `mould/${outlineOf(shape)}/${types.map((type) => identityOf(type as object)).join()}/${cell}`
  let mould = recall<Mould>(key)
  const values: string[] = []
  const common = mould ? narrow(mould.common, shape, values) : shape

  if (!mould || common !== mould.common) {
    const text = swap(JSON.stringify(common).replaceAll(JSON.stringify(DIFFERS), GAP))
    const template: Template = { text, types: mould?.template.types ?? types }
    if (process.env.NODE_ENV === 'development') template.cell = cell
    keep(key, (mould = { common, template }), textBytes(text) + shapeBytes(common))
  }
  const sheet = { template: mould.template, values: swap(values.join(GAP)) }
  return parts.length > 0 ? { ...sheet, parts } : sheet
}

/** Trees that differ this much have too little in common to share a template. */
function outlineOf(shape: Shape | undefined): string {
  if (isListShape(shape)) return String(shape.length)
  return isElementShape(shape) ? `${shape[0]}>${outlineOf(shape[3])}` : ''
}

/** What `common` shares with `shape`, and `common` itself if that is all of it. The rest is added to `values`. */
function narrow(common: Shape, shape: Shape, values: string[]): Shape {
  if (common === shape) return common
  if (common === DIFFERS || !hasSameNames(common, shape)) {
    values.push(JSON.stringify(shape))
    return DIFFERS
  }
  const [before, given] = [common, shape] as [Branch, Branch]
  let after: Branch | undefined
  const visit = (name: string | number) => {
    const narrowed = narrow(before[name] as Shape, given[name] as Shape, values)
    if (narrowed === before[name]) return
    after ??= (Array.isArray(before) ? [...before] : { ...before }) as Branch
    after[name] = narrowed
  }
  if (Array.isArray(before)) for (let index = 0; index < before.length; index++) visit(index)
  else for (const name in before) visit(name)
  return after ?? common
}

type Branch = Record<string | number, Shape>

function hasSameNames(one: Shape, other: Shape): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false
  if (Array.isArray(one)) return Array.isArray(other) && one.length === other.length
  if (Array.isArray(other)) return false
  const [names, otherNames] = [Object.keys(one), Object.keys(other)]
  return names.length === otherNames.length && names.every((name, index) => name === otherNames[index])
}
