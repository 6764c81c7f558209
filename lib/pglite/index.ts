export { pgliteDatabase } from './database.ts'
