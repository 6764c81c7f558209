import { currentHandle, type Database, refuseOrphanWrite, transact } from './transaction.ts'

type Undo = () => void

/** Transactions for repositories in memory. They roll back and nest, but are not isolated from one another. */
export function memoryDatabase(): Database {
  const database: Database = {
    transaction: <Value>(work: () => Promise<Value>) => transact<Undo[], Value>(database, begin, work),
  }
  return database
}

/** Says how to take back a write, should its transaction roll back. */
export function onUndo(database: Database, undo: Undo): void {
  refuseOrphanWrite()
  currentHandle<Undo[]>(database)?.push(undo)
}

async function begin<Value>(outer: Undo[] | undefined, inside: (log: Undo[]) => Promise<Value>) {
  const log: Undo[] = []
  try {
    const value = await inside(log)
    for (const undo of log) outer?.push(undo)
    return value
  } catch (error) {
    for (const undo of log.toReversed()) undo()
    throw error
  }
}
