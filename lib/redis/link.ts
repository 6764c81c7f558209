import { setTimeout as sleep } from 'node:timers/promises'
import { createClient } from 'redis'
import { reportError } from '../context/configure.ts'
import { isolate } from '../context/isolate.ts'
import { Timeout, within } from './within.ts'

export type Command = string[]

/** A connection that never throws and never keeps a request waiting long. A command that fails gives undefined. */
export interface Link {
  /** Does not even try while Redis is known to be away. */
  ask(command: Command): Promise<unknown>
  /** Always tries, since a frozen Redis will still read it, and before anything that is sent later. */
  tell(command: Command): Promise<unknown>
  /** For what may be lost. Nothing waits for it. */
  offer(command: Command): void
  close(): Promise<void>
}

interface LinkOptions {
  url: string
  timeoutMs: number
  /** Makes up for the commands that may have been lost. Redis counts as away until it has taken this. */
  onReturn: Command
}

const RETRY_MS = 100
/** A connection may die without a word, so one that has been silent this long is replaced. */
const SILENCE_MS = 10_000

export function openLink({ url, timeoutMs, onReturn }: LinkOptions): Link {
  let client: ReturnType<typeof connect> | undefined
  let socketError: unknown
  let recovery: Promise<void> | undefined
  let failures = 0
  let closed = false

  function connect() {
    const made = createClient({
      url,
      socket: { reconnectStrategy: RETRY_MS },
      // The client's own limit covers only the wait to send, and costs a timer for each command.
      commandOptions: { timeout: undefined },
    })
    made.on('error', (error) => (socketError = error)).on('ready', () => (socketError = undefined))
    made.connect().catch(() => {})
    return made
  }

  function disconnect(): void {
    client?.destroy()
    client = undefined
  }

  const send = (command: Command): Promise<unknown> => (client ??= connect()).sendCommand(command)

  async function tell(command: Command): Promise<unknown> {
    if (closed) return undefined
    try {
      return await within(timeoutMs, send(command))
    } catch (error) {
      failures++
      if (!recovery && !closed) {
        reportError(new Error(AWAY, { cause: socketError ?? error }))
        recovery = recover().finally(() => (recovery = undefined))
      }
      return undefined
    }
  }

  async function recover(): Promise<void> {
    while (!closed) {
      const before = failures
      try {
        await within(SILENCE_MS, send(onReturn))
        if (failures === before) return
      } catch (error) {
        if (error instanceof Timeout) disconnect()
        else await sleep(RETRY_MS)
      }
    }
  }

  // Outside the request, which the connection would otherwise keep alive.
  return {
    ask: async (command) => (recovery ? undefined : isolate(() => tell(command))),
    tell: (command) => isolate(() => tell(command)),
    offer: (command) => void (recovery || closed || send(command).catch(() => {})),
    async close() {
      if (client && !closed) await within(timeoutMs, Promise.all([recovery, send(['PING'])])).catch(() => {})
      closed = true
      disconnect()
    },
  }
}

const AWAY =
  'Redis does not answer. Until it does, tagged cells are drawn without the cache, ' +
  'and each instance keeps its own form keys.'
