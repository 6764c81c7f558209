export { postgresDatabase } from './database.ts'
export { postgresPool } from './pool.ts'
