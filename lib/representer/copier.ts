import type { Run } from './render.ts'
import type { Document, Property } from './shape.ts'

type Copier = (model: Document, run: Run) => Document
type RenderProperty = (property: Property, model: Document, document: Document, run: Run) => void

const copiers = new WeakMap<readonly Property[], Copier>()

/**
 * A function that renders these properties of a model. Where it may, it spells the plain fields out, because an
 * engine reads `model.title` several times faster than `model[name]` in a loop that every representer shares.
 */
export function copierFor(properties: readonly Property[], render: RenderProperty): Copier {
  let copier = copiers.get(properties)
  if (!copier)
    copiers.set(properties, (copier = spelledOut(properties, render) ?? looping(properties, render)))
  return copier
}

function looping(properties: readonly Property[], render: RenderProperty): Copier {
  return (model, run) => {
    const document: Document = {}
    for (const property of properties) render(property, model, document, run)
    return document
  }
}

function spelledOut(properties: readonly Property[], render: RenderProperty): Copier | undefined {
  // A page's Content Security Policy would report the attempt, and a browser has little to render.
  if (typeof document !== 'undefined') return undefined

  // Only the definition's own names go into the code, as JSON strings. No value ever does.
  const lines = properties.map(({ name, key, shape, options, direct }, index) => {
    if (!direct || shape.kind !== 'scalar' || shape.render)
      return `render(properties[${index}], model, copy, run)`
    const isWanted = options.nullable ? 'value !== undefined' : 'value != null'
    return `value = model[${JSON.stringify(name)}]; if (${isWanted}) copy[${JSON.stringify(key)}] = value`
  })
  const source = `return (model, run) => { const copy = {}; let value; ${lines.join(';\n')}; return copy }`
  try {
    return new Function('properties', 'render', source)(properties, render) as Copier
  } catch {
    // Edge runtimes forbid making functions from text.
    return undefined
  }
}
