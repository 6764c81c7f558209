import type { Context } from '../context/context.ts'
import type { Visit } from '../context/visit.ts'
import type { Element, Props } from '../tree/elements.ts'
import { cutHoles } from './holes.ts'
import { keyOf, localKeyOf } from './key.ts'
import { setting, type CacheOptions } from './options.ts'

/** Everything that is known about a cached render before the store is asked. */
export interface Lookup {
  cell: string
  /** Tells the cell from others in any process of one build. */
  signature: string
  view: string
  options: CacheOptions<Props, unknown>
  /** The props with holes where the caller's elements were, and those elements. */
  props: Props
  contents: readonly Element[]
  /** The key, before the request's values are added. */
  stem: string
  key: string
  /** The request values that the cell may read. */
  declared: readonly string[]
  /** The request values that are in `key`. */
  varied: readonly string[]
  /** What the cell's children turned out to vary by. It is the same set for every render of the cell. */
  learned: Set<string>
}

export interface Subject {
  cell: { name: string; id: number; signature: string; learned: Set<string> }
  view: string
  variant: string | undefined
  options: CacheOptions<Props, unknown>
  props: Props
}

const NONE: readonly never[] = []

export function prepareLookup(subject: Subject, context: Context, visit: Visit): Lookup {
  const { cell, view, variant = '', options } = subject
  const { id, name, signature, learned } = cell
  const { props, contents } = cutHoles(subject.props)
  const identity = identify(subject, props, context)
  const version = keyOf(setting(options.version, subject.props, context), name, 'cache.version')
  const services = visit.ownServices ? localKeyOf(visit.services) : ''
  const stem = `${id}/${view}/${variant}/${services}/${version}/${identity}`

  const declared = setting(options.vary, subject.props, context) ?? NONE
  const lookup = {
    cell: name,
    signature,
    view,
    options,
    props,
    contents,
    stem,
    key: stem,
    declared,
    varied: NONE,
    learned,
  }
  return declared.length + learned.size === 0 ? lookup : withVary(lookup, context)
}

/** Adds to the key each request value that the cell or its children are known to read. */
export function withVary(lookup: Lookup, context: Context): Lookup {
  const varied = [...new Set([...lookup.declared, ...lookup.learned])].sort()
  // Not the props' separator, or a prop could pass for the request value of the same name.
  const values = varied.map(
    (name) => `|${name}=${keyOf(Reflect.get(context, name), lookup.cell, `context.${name}`)}`,
  )
  return { ...lookup, varied, key: lookup.stem + values.join('') }
}

/** `cache.key` stands for the props that it reads. The rest still go into the key, so none can be forgotten. */
function identify({ cell, options: { key }, props }: Subject, withHoles: Props, context: Context): string {
  const read = new Set<string | symbol>()
  const given = typeof key === 'function' ? key(noteReads(props, read), context) : key
  let identity = keyOf(given, cell.name, 'cache.key')
  for (const name in props) {
    // A key that only asks whether there is content does not stand for that content.
    const isContent = name === 'children' || withHoles[name] !== props[name]
    if (isContent || !read.has(name))
      identity += `/${name}=${keyOf(withHoles[name], cell.name, `props.${name}`)}`
  }
  return identity
}

const noteReads = (props: Props, read: Set<string | symbol>) =>
  new Proxy(props, { get: (_, name) => (read.add(name), Reflect.get(props, name)) })
