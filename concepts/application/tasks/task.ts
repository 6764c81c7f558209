import { parseArgs } from 'node:util'
import { configure, type Services } from 'cellway'
import { closeDatabase, database } from '../database'
import { createServices } from '../services'

/** Runs a script with the app's services. An error becomes a message and a non-zero exit. */
export async function task(work: (services: Services) => Promise<void>): Promise<void> {
  const services = createServices(database)
  configure({ services, onError: fail })
  await work(services).catch(fail)
  await closeDatabase()
}

export function oneArgument(usage: string, purpose: string): string {
  const { values, positionals } = parseArgs({
    options: { help: { type: 'boolean', short: 'h' } },
    allowPositionals: true,
  })
  const [only, extra] = positionals
  if (only && !extra && !values.help) return only
  console[values.help ? 'log' : 'error'](`Usage: ${usage}\n${purpose}`)
  process.exit(values.help ? 0 : 2)
}

function fail(error: unknown): void {
  for (let cause = error; cause; cause = cause instanceof Error && cause.cause) {
    console.error(cause instanceof Error ? cause.message : cause)
  }
  process.exitCode = 1
}
