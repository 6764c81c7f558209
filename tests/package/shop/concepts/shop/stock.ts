const home = globalThis as { stock?: { count: number; exports: number } }

export const stock = (home.stock ??= { count: 0, exports: 0 })
