export { prismaDatabase, type PrismaDatabase } from './database.ts'
export { prismaRepositories } from './repositories.ts'
export { prismaSchema, type SchemaText } from './schema.ts'
