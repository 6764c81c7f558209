import { vi } from 'vitest'

// Files that share a process keep only the libraries loaded. Each gets Cellway and the app anew.
vi.resetModules()
vi.restoreAllMocks()
vi.useRealTimers()
for (const key of Object.getOwnPropertySymbols(globalThis))
  if (key.description?.startsWith('cellway.')) Reflect.deleteProperty(globalThis, key)
