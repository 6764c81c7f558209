declare global {
  var shopStock: { count: number; exports: number } | undefined
}

export const stock = (globalThis.shopStock ??= { count: 0, exports: 0 })
