import { fromShape } from './document.ts'
import { toScalar } from './scalars.ts'
import { toProperty, type Document, type ObjectShape } from './shape.ts'
import type { OneOrMany, Types, TypesOf } from './types.ts'

type Variants = Record<string, { shape: ObjectShape; '~types'?: Types }>

type Tagged<Of extends Variants, Key extends string, Side extends keyof Types> = {
  [Tag in keyof Of]: TypesOf<Of[Tag]>[Side] & Record<Key, Tag>
}[keyof Of]

export interface ChoiceTypes<Of extends Variants, Key extends string> {
  model: TypesOf<Of[keyof Of]>['model']
  parsed: Tagged<Of, Key, 'parsed'>
  view: Tagged<Of, Key, 'view'>
  input: Tagged<Of, Key, 'input'>
  options: TypesOf<Of[keyof Of]>['options']
}

interface Options<Of extends Variants> {
  /** Names a model's variant. The default reads the model's own `key` field. */
  choose?: (model: TypesOf<Of[keyof Of]>['model']) => keyof Of
  /** Names the variant of a document that has no tag. */
  detect?: (document: Document) => keyof Of | undefined
}

/**
 * One of several representers. Documents carry the variant's name under `key`.
 *
 * @example
 * const Media = oneOf('kind', { song: SongRepresenter, video: VideoRepresenter })
 */
export function oneOf<Key extends string, Of extends Variants>(
  key: Key,
  variants: Of,
  { choose = (model) => (model as Document)[key] as string, detect }: Options<Of> = {},
): OneOrMany<ChoiceTypes<Of, Key>> {
  const tagged = Object.entries(variants).map(([tag, { shape }]) => [tag, withTag(shape, key, tag)] as const)
  return fromShape({ kind: 'choice', key, variants: new Map(tagged), choose, detect }) as never
}

function withTag(shape: ObjectShape, key: string, tag: string): ObjectShape {
  const others = shape.properties.filter((property) => property.key !== key)
  return {
    ...shape,
    properties: [toProperty(key, toScalar('string'), { get: () => tag }), ...others],
    input: shape.input && withTag(shape.input, key, tag),
  }
}
