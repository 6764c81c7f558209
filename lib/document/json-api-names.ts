import type { ObjectShape } from '../representer/shape.ts'

/** What tells resources apart. In a document that is read, either part may be anything, even too deep to write out. */
export const nameOf = ({ type, id }: { type?: unknown; id?: unknown }) =>
  JSON.stringify([type, id].map((part) => (typeof part === 'object' ? null : part)))

/** A property's name in documents. */
export const keyOf = ({ properties }: ObjectShape, name: string | undefined) =>
  properties.find((property) => property.name === name)?.key
