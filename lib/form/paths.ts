import type { Values } from './view.ts'

/** What is held under a path. A field may be named `constructor`, which every object seems to have. */
export const textsAt = <Held = string[]>(values: Record<string, Held>, path: string) =>
  Object.hasOwn(values, path) ? values[path] : undefined

/** From a submitted name, `tracks[2].name`, to its path, which has the row's key in place of its number. */
export function pathOf(name: string, values: Values): string {
  // Splitting on a captured group puts the numbers at the odd places.
  return name
    .split(/\[(\d+)\]/)
    .reduce((path, part, at) => path + (at % 2 ? `[${textsAt(values, path)?.[Number(part)] ?? part}]` : part))
}

export type RowIntent = 'add' | 'remove' | 'up' | 'down'

/** Adds, removes or moves the row with this key. `focus` is the path of the row to go on from. */
export function changeRows(list: string, keys: string[], intent: RowIntent, key: string) {
  const at = keys.indexOf(key)
  const changed = keys.filter((each) => each !== key)
  const to = { add: keys.length, remove: -1, up: Math.max(at - 1, 0), down: at + 1 }[intent]
  if (to >= 0) changed.splice(to, 0, key)

  const focus = to >= 0 ? key : (changed[at] ?? changed[at - 1])
  return { keys: changed, focus: focus === undefined ? list : `${list}[${focus}]` }
}
