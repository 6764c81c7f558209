import { resolve } from 'node:path'

export const migrationsFolder = resolve(/* turbopackIgnore: true */ 'concepts/application/migrations')
