import { parseArgs } from 'node:util'
import nextEnv from '@next/env'
import { configure, type DescribedError, describeError, type Services } from 'cellway'
import { requireValidSettings } from '../check-settings'

/** Runs a script with the app's settings and services. An error becomes a message and a non-zero exit. */
export async function task(work: (services: Services) => Promise<void>): Promise<void> {
  // The server reads the `.env` files too, and both must find the same database.
  nextEnv.loadEnvConfig('.', process.env.npm_lifecycle_event === 'dev')
  requireValidSettings()
  // These read the settings as they load.
  const { closeServices } = await import('../close')
  const { database } = await import('../database')
  const { redis } = await import('../redis')
  const { createServices } = await import('../services')

  const services = createServices(database)
  // Through Redis, a script's writes expire the cells of the servers that are running.
  configure({ services, sharedCache: redis?.cache, onError: print })
  await work(services).catch(fail)
  await closeServices()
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

export function fail(error: unknown): void {
  print(error)
  process.exitCode = 1
}

function print(error: unknown): void {
  let said = ''
  for (let each: DescribedError | undefined = describeError(error); each; each = each.cause) {
    if (!said.includes(each.message)) console.error((said = each.message))
  }
}
