import { currentHandle, type Database, refuseOrphanWrite, transact } from './transaction.ts'

/**
 * Joins an ORM to the `Transaction` macro, if it hands each transaction a client of its own, as Prisma does.
 * `connection()` gives the client of the transaction that is open, or else the one given here. For an inner
 * transaction, `begin` gets the outer one's client.
 *
 * @example
 * const database = ormDatabase<Prisma.TransactionClient>(prisma, (client, work) => client.$transaction(work))
 * const find = (id: Id) => database.connection().song.findUnique({ where: { id: Number(id) } })
 */
export function ormDatabase<Client>(
  client: Client,
  begin: <Value>(client: Client, work: (client: Client) => Promise<Value>) => Promise<Value>,
): Database & { connection(): Client } {
  const database = {
    connection(): Client {
      // The plain client would commit what a failed transaction left running.
      refuseOrphanWrite()
      return currentHandle<Client>(database) ?? client
    },
    transaction: <Value>(work: () => Promise<Value>): Promise<Value> =>
      transact<Client, Value>(
        database,
        (outer, inside) => begin(outer ?? client, (own) => inside(own)),
        work,
      ),
  }
  return database
}
