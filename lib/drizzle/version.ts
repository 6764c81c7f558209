import { npmVersion } from 'drizzle-orm/version'

/** Drizzle 1 has other columns, migrations and arguments, and given ours it would open an empty database in memory. */
export function checkDrizzle(): void {
  if (npmVersion.startsWith('0.')) return
  throw new Error(
    `Cellway's adapters do not work with drizzle-orm ${npmVersion}. Install drizzle-orm@0.45 and drizzle-kit@0.31.`,
  )
}
