export { drizzleDatabase, type DrizzleDatabase } from './database.ts'
export { drizzleRepository } from './repository.ts'
