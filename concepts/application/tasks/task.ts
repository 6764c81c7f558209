import { configure, type Services } from 'cellway'
import { closeDatabase, database } from '../database'
import { createServices } from '../services'

/** Runs a script with the app's services. An error becomes a message and a non-zero exit. */
export async function task(work: (services: Services) => Promise<void>): Promise<void> {
  const services = createServices(database)
  configure({ services })
  try {
    await work(services)
  } catch (error) {
    for (let cause = error; cause; cause = cause instanceof Error && cause.cause) {
      console.error(cause instanceof Error ? cause.message : cause)
    }
    process.exitCode = 1
  } finally {
    await closeDatabase()
  }
}
