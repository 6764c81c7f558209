/** As much of Prisma's Decimal as Cellway uses. */
export interface DecimalLike {
  toFixed(): string
  valueOf(): string
}

/** By its tag, since Prisma, decimal.js and each of Next's bundle layers have a class of their own. */
export const isDecimal = (value: unknown): value is DecimalLike =>
  Object.prototype.toString.call(value) === '[object Decimal]'
