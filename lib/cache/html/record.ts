import type { Element } from '../../tree/elements.ts'
import { fromShape, Mark, type ElementShape, type Shape } from '../../tree/from-shape.ts'
import { pack, type Packed, type ToHtml } from '../../tree/html.ts'
import type { Refusal } from '../../tree/render-client.ts'
import { isElementShape, isListShape } from '../../tree/shape.ts'
import { shapeOfSheet, type Sheet } from '../../tree/sheet.ts'
import { explainRefusal } from './explain.ts'
import { renderAt, type Place } from './place.ts'
import { addSamples, type Sample } from './samples.ts'

/**
 * Draws a sheet as HTML, apart from the client components that only React can render. The lists and keys around
 * those stay as they are, since `useId` and a posted form's state go by a component's place among them.
 */
export function record(sheet: Sheet, place: Place, toHtml: ToHtml): Packed {
  const samples: Sample[] = []

  function draw(shape: Shape): Shape {
    if (isListShape(shape)) return [Mark.list, ...shape.slice(1).map(draw)]
    if (!isElementShape(shape)) return shape
    const [type, key, attributes, children] = shape
    if (typeof type === 'number') return drawClient(shape)
    return children === undefined ? shape : [type, key, attributes, draw(children)]
  }

  function drawClient(input: ElementShape): Shape {
    const component = place.types[input[0] as number]
    const outcome = refusalOf(input, component) ?? renderAt(place, fromShape(input, place) as Element)
    if ('shape' in outcome) {
      samples.push({ input, output: outcome.shape, called: outcome.called })
      return outcome.shape
    }
    explainRefusal(sheet.template.cell, component, outcome)
    return input
  }

  function refusalOf(input: Shape, component: unknown): Refusal | undefined {
    if (place.page.profile.impure.has(component))
      return { component, reason: 'drew something else for the same props and contexts' }
    if (sheet.parts && hasPart(input))
      return { component, reason: 'is given an action, an id, a live child or a value that JSON cannot hold' }
    return undefined
  }

  const shape = draw(shapeOfSheet(sheet))
  addSamples(place, samples)
  return pack(shape, toHtml)
}

function hasPart(shape: Shape | undefined): boolean {
  if (typeof shape !== 'object' || shape === null) return false
  return (Array.isArray(shape) && shape[0] === Mark.part) || Object.values(shape).some(hasPart)
}
