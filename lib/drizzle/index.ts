export { drizzleDatabase, type DrizzleDatabase } from './database.ts'
export { drizzleRepository } from './repository.ts'
export { drizzleSource } from './finder.ts'
export { foldedText } from './finder-sql.ts'
