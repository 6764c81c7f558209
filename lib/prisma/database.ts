import {
  currentHandle,
  type Database,
  type Inside,
  refuseOrphanWrite,
  transact,
} from '../storage/transaction.ts'
import { commit, explainCaught } from '../storage/writing/commit.ts'
import type { Ask } from '../storage/writing/table.ts'
import { shared } from '../support/shared.ts'
import { type AnyClient, type Client, extendedModel, settingsOf } from './client.ts'

/** What Prisma takes from a client inside a transaction. An inner transaction is `database.transaction`. */
type Outside = '$connect' | '$disconnect' | '$on' | '$extends' | '$transaction'

export interface PrismaDatabase<Prisma = AnyClient> extends Database {
  /** Prisma itself, for queries of your own. Inside a transaction it is that transaction's client. */
  connection(): Omit<Prisma, Outside>
}

interface Options {
  /** Accepts a client whose extensions change queries or results, although repositories do not run those. */
  skipExtensions?: boolean
}

// One for each client, since repositories find their transaction by it and Next loads a module more than once.
const databases = shared('prisma', () => new WeakMap<object, Database>())

/**
 * Joins Prisma on PostgreSQL to repositories and the `Transaction` macro.
 *
 * @example
 * const database = prismaDatabase(new PrismaClient({ adapter: new PrismaPg(url) }))
 */
export function prismaDatabase<Prisma extends AnyClient>(
  prisma: Prisma,
  { skipExtensions }: Options = {},
): PrismaDatabase<Prisma> {
  settingsOf(prisma, 'prismaDatabase')
  const extended = !skipExtensions && extendedModel(prisma)
  if (extended) {
    throw new Error(
      `An extension of this Prisma client changes the queries or results of ${extended}, and repositories would not run it. ` +
        'If it hides no rows and guards no writes, pass { skipExtensions: true } to prismaDatabase().',
    )
  }

  const database = databases.get(prisma) ?? databaseOn(prisma as unknown as Client)
  databases.set(prisma, database)
  return database as PrismaDatabase<Prisma>
}

function databaseOn(root: Client): Database {
  const driver = {
    root,
    askOn,
    begin: <Value>(work: (own: Client) => Promise<Value>) => root.$transaction(work),
  }
  const database = {
    connection(): unknown {
      // The plain client would commit what a failed transaction left running.
      refuseOrphanWrite()
      return currentHandle(database) ?? root
    },
    transaction: <Value>(work: () => Promise<Value>): Promise<Value> =>
      transact<Client, Value>(
        database,
        (outer, inside) => (outer ? savepoint(outer, inside) : commit(driver, inside)),
        work,
      ),
  }
  return database
}

/** The client of the transaction that is open. */
export const clientOf = (database: PrismaDatabase): Client => database.connection() as unknown as Client

/** A statement with a numbered place for each parameter. */
export const textOf = (parts: readonly string[]): string =>
  parts.reduce((text, part, at) => `${text}$${at}${part}`)

export function askOn(client: Client): Ask {
  return async (expression, ...values) => {
    const [row] = await client.$queryRawUnsafe(`select (${textOf(expression)})::text as text`, ...values)
    return (row?.text ?? null) as string | null
  }
}

/** Prisma's own inner transaction takes the outer one down with it when a query's error was caught. */
async function savepoint<Value>(client: Client, inside: Inside<Client, Value>): Promise<Value> {
  const run = async (statement: string) => client.$executeRawUnsafe(`${statement} savepoint cellway`)
  await run('')
  try {
    const value = await inside(client)
    await run('release').catch(explainCaught)
    return value
  } catch (error) {
    // With the connection gone these fail too, and the first error says more.
    await run('rollback to')
      .then(() => run('release'))
      .catch(() => {})
    throw error
  }
}
