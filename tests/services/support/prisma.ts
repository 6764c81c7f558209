import { PrismaPg } from '@prisma/adapter-pg'
import { prismaDatabase, prismaRepositories, prismaSchema } from 'cellway/prisma'
import { cleanUpLater } from './cleanup'

/** A generated client on a database, with its repositories and a log of its queries. */
export function connect({ PrismaClient }, url, options, settings = {}) {
  const { adapter = new PrismaPg({ connectionString: url }) } = settings
  // Twelve writers of one row take turns, and may be slow on a busy machine.
  const transactionOptions = { maxWait: 60_000, timeout: 60_000 }
  const prisma = new PrismaClient({
    ...settings,
    adapter,
    transactionOptions,
    log: [{ level: 'query', emit: 'event' }],
  })
  cleanUpLater(() => prisma.$disconnect())
  const queries = []
  const sent = { last: undefined }
  prisma.$on('query', (event) => queries.push((sent.last = event).query))
  const database = prismaDatabase(prisma)
  const schema = prismaSchema(prisma, options)
  const execute = async (text) => database.connection().$executeRawUnsafe(text)
  return { prisma, database, schema, queries, sent, execute, ...prismaRepositories(database, schema) }
}
