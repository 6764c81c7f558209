import { membersOf, type Node } from './node.ts'

/** What a form may send under one name. In a union, that is whatever any member takes there. */
export interface Place {
  key: string
  takesValue: boolean
  takesList: boolean
  nodes: Node[]
  isRow: boolean
  /** Filled in when first asked for, since a schema may contain itself. */
  fields: Place[] | undefined
  item: Place | undefined
}

const roots = new WeakMap<Node, Place>()

export function rootPlace(root: Node): Place {
  if (!roots.has(root)) roots.set(root, placeOf('', [root]))
  return roots.get(root) as Place
}

export const fieldPlaces = (place: Place): Place[] => (place.fields ??= findFields(place))

export const itemPlace = (place: Place): Place => (place.item ??= findItem(place))

function findFields({ nodes, isRow }: Place): Place[] {
  const byKey = new Map<string, Node[]>()
  for (const field of nodes.flatMap((node) => node.fields()))
    byKey.set(field.key, [...(byKey.get(field.key) ?? []), field])
  const places = [...byKey].map(([key, fields]) => placeOf(key, fields))
  // The first key that fits a name is taken, so a field "a.b" must come before a value "a", and after a group.
  const rank = ({ key, takesValue }: Place) => (takesValue ? key.length : Number.MAX_SAFE_INTEGER)
  if (places.some(({ key }) => /[.[]/.test(key))) places.sort((a, b) => rank(b) - rank(a))
  // Every row may carry an id, declared or not.
  return isRow && !byKey.has('id') ? [...places, { ...placeOf('id', []), takesValue: true }] : places
}

function findItem({ nodes }: Place): Place {
  const items = nodes.filter(({ kind }) => kind === 'array').map((list) => list.item())
  return placeOf('', items, true)
}

function placeOf(key: string, given: Node[], isRow = false): Place {
  // Members that share a schema would double at each level.
  const nodes = [...new Map(given.flatMap(membersOf).map((node) => [node.core, node])).values()]
  return {
    key,
    takesValue: nodes.some(
      ({ kind, preprocesses }) => kind !== 'array' && (kind !== 'object' || preprocesses),
    ),
    takesList: nodes.some(({ kind }) => kind === 'array'),
    nodes,
    isRow,
    fields: undefined,
    item: undefined,
  }
}
