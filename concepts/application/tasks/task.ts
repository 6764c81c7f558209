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
  let said = ''
  for (let cause = error; cause; cause = cause instanceof Error && cause.cause) {
    // A refused connection to a name with several addresses has no message of its own.
    const inner: unknown = cause instanceof AggregateError ? cause.errors[0] : cause
    const message = inner instanceof Error ? inner.message : String(inner)
    if (!said.includes(message)) console.error((said = message))
  }
  process.exitCode = 1
}
