import { isElement, mapTree, type Element, type Props } from '../tree/elements.ts'
import { holeIndex } from './holes.ts'

/** Notes when code looks into a hole, where it would find nothing of the caller's element. */
export class HoleWatch {
  /** Set when a view asked a hole for a prop. No entry can stand for that. */
  wasRead = false

  /** The props for the cell's views, which may place or clone a hole. */
  forViews(props: Props): Props {
    return watch(props, (isNamed) => (this.wasRead ||= isNamed))
  }

  /** The props for one server component. Call `looked` once it has returned. */
  forComponent(props: Props): { props: Props; looked: () => boolean } {
    let [isRunning, looked] = [true, false]
    const watched = watch(props, (isNamed) => (isRunning ? (looked = true) : (this.wasRead ||= isNamed)))
    return { props: watched, looked: () => ((isRunning = false), looked) }
  }
}

/** Ends a fill whose view read a hole's props. The cell is then drawn without the cache. */
export class ContentWasRead extends Error {
  override name = 'ContentWasRead'
  key: string

  constructor(key: string) {
    super('A cached cell read the props of an element that it was given.')
    this.key = key
  }
}

export const isContentRead = (error: unknown): error is ContentWasRead =>
  error instanceof Error && error.name === 'ContentWasRead'

// React itself asks for these as it copies or tells an element.
const ROUTINE = new Set<PropertyKey>(['ref', 'key', '$$typeof'])

function watch(props: Props, onLook: (isNamed: boolean) => unknown): Props {
  return mapTree(props, (leaf) =>
    isElement(leaf) && holeIndex(leaf) !== undefined ? watched(leaf, onLook) : leaf,
  ) as Props
}

function watched(hole: Element, onLook: (isNamed: boolean) => unknown): Element {
  const { type } = hole
  const props = new Proxy(
    { ...hole.props },
    {
      get(own, name) {
        onLook(typeof name === 'string' && !(name in own) && !ROUTINE.has(name))
        return Reflect.get(own, name)
      },
    },
  )
  return Object.defineProperties({} as Element, {
    ...Object.getOwnPropertyDescriptors(hole),
    type: { enumerable: true, get: () => (onLook(false), type) },
    props: { enumerable: true, value: props },
  })
}
