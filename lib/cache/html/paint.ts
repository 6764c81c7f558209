import type { Context } from 'react'
import { after, type Awaitable } from '../../support/awaitable.ts'
import { shared } from '../../support/shared.ts'
import type { Painted, Painter, Renderer } from '../../tree/expand.ts'
import { fromShape } from '../../tree/from-shape.ts'
import { hookSlotOf, htmlRendererHooks, withHooks, type HookSlot } from '../../tree/hooks.ts'
import { loadRenderer, prebuild, type Packed, type ToHtml } from '../../tree/html.ts'
import type { Sheet, Template } from '../../tree/sheet.ts'
import { shapeBytes, textBytes } from '../size.ts'
import { keep, recall } from '../store.ts'
import { explain } from './explain.ts'
import { noteChangedContexts, placeOf, type Place } from './place.ts'
import { newId } from './profile.ts'
import { record } from './record.ts'
import { checkSamples } from './samples.ts'
import { watchOutside } from './watch.ts'

const painter = shared<Painter>('painter', () => ({}))

/** Lets this process keep the HTML of the sheets that it sends. Until then React renders their elements. */
export function startPainting(): Awaitable<void> {
  return after(loadRenderer(), (toHtml) => {
    painter.paint = (sheets, renderer) => paint(sheets, renderer, toHtml)
  })
}

/**
 * The HTML of each sheet, from a recording that was made of the same text in the same situation. It is found by
 * content, so it is never stale and needs no expiry. Gives undefined where that cannot be done safely.
 */
function paint(sheets: readonly Sheet[], renderer: Renderer, toHtml: ToHtml): Painted[] | undefined {
  const slot = provenSlot(renderer)
  const hooks = slot && htmlRendererHooks(slot)
  if (!hooks) return undefined
  const read = (context: Context<unknown>) => withHooks(slot, hooks, () => renderer.react.use(context))
  const places = new Map<object, Place>()
  let stopWatching: (() => void) | undefined

  try {
    const painted: Painted[] = []
    for (const sheet of sheets) {
      const { types } = sheet.template
      let place = places.get(types)
      if (!place) {
        places.set(types, (place = placeOf(types, slot, read)))
        checkSamples(place)
      }
      let packed = recall<Packed>(keyOf(sheet, place))
      if (!packed) {
        if (types.length > 0 && !(stopWatching ??= watchOutside(renderer))) return cannotPaint()
        const { shape, html } = record(sheet, place, toHtml)
        packed = { shape: prebuild(shape), html }
        keep(keyOf(sheet, place), packed, shapeBytes(shape) + textBytes(html ?? ''))
      }
      const { shape, html } = packed
      painted.push({ html, node: () => fromShape(shape, { types, parts: sheet.parts }) })
    }
    if (stopWatching) places.forEach(noteChangedContexts)
    return painted
  } catch {
    // A tag that React refuses, say. React meets it again, and reports it where it is in the page.
    return undefined
  } finally {
    stopWatching?.()
  }
}

const keyOf = ({ template, values }: Sheet, { situation }: Place) =>
  `html/${situation.id}/${numberOf(template)}/${values}`

const numbers = new WeakMap<Template, number>()

/** Stands for the template's text, which would make each key long. */
function numberOf(template: Template): number {
  let number = numbers.get(template)
  if (number !== undefined) return number
  const key = `template/${template.text}`
  number = recall<number>(key)
  if (number === undefined) keep(key, (number = newId()), 0)
  numbers.set(template, number)
  return number
}

const slots = new WeakMap<Renderer, HookSlot | undefined>()

/** React's slot for hooks, once a hook has been seen to go through it. */
function provenSlot(renderer: Renderer): HookSlot | undefined {
  if (slots.has(renderer)) return slots.get(renderer)
  const slot = hookSlotOf(renderer.react)
  let works = false
  if (slot) withHooks(slot, { useRef: () => (works = true) }, () => renderer.react.useRef(0))
  slots.set(renderer, works ? slot : cannotPaint())
  return slots.get(renderer)
}

function cannotPaint(): undefined {
  explain('Cellway cannot watch client components under this React or runtime, so their HTML is not cached.')
}
