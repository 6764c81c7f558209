import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { isolate } from '../context/isolate.ts'
import { reportError } from '../context/report-error.ts'
import { lazyClient, RETRY_MS, type ClientOptions, type Command } from './client.ts'
import { within } from './within.ts'

/** Sends commands with a bounded wait. One that fails gives undefined, and Redis is then away until it answers again. */
export interface Link {
  /** For an answer that the caller can do without. It is not sent while Redis is away. */
  query(command: Command): Promise<unknown>
  /** Is sent even while Redis is away, since a frozen one will still read it. */
  send(command: Command): Promise<unknown>
  /** As `send`, for a command that is safe to repeat. If it may have been lost, `makeUp` is sent on Redis's return. */
  deliver(command: Command): Promise<void>
  /** Nothing waits for it, and nobody hears if it fails. */
  offer(command: Command): void
  close(): Promise<void>
}

interface LinkOptions {
  url: string
  options?: ClientOptions
  timeoutMs: number
  makeUp: Command
  /** Changes nothing, and fails wherever `makeUp` would. */
  probe: Command
}

/** A connection may die without a word, so one that has been silent this long is replaced. */
const SILENCE_MS = 10_000
/** Time for the other instances to reconnect and make up for what they lost, before Redis is believed again. */
const SETTLE_MS = 3 * RETRY_MS

export function openLink({ url, options, timeoutMs, makeUp, probe }: LinkOptions): Link {
  const client = lazyClient(url, options)
  let state: 'up' | 'away' | 'closed' = 'up'
  let losses = 0
  let madeUpFor = 0
  const isOwing = () => losses > madeUpFor

  // Outside the request, which the connection would otherwise keep alive.
  const attempt = (work: () => Promise<unknown>, onFailure: (error: unknown) => void) =>
    isolate(async () => (state === 'closed' ? undefined : within(timeoutMs, work()).catch(onFailure)))

  const send = (command: Command) =>
    attempt(
      () => client.send(command),
      // A full Redis still keeps the log.
      (error) => void (isOutOfMemory(error) || goAway(error)),
    )

  async function deliver(command: Command): Promise<void> {
    // A connection that drops fails its commands at once, and the second try waits for the next one.
    const twice = () =>
      client.send(command).catch(() => (state === 'closed' ? undefined : client.send(command)))
    await attempt(twice, (error) => {
      losses++
      goAway(error)
    })
  }

  function goAway(error: unknown): void {
    if (state !== 'up') return
    state = 'away'
    void recover()
    reportError(new Error(AWAY, { cause: client.socketError() ?? error }))
  }

  async function recover(): Promise<void> {
    while (state === 'away') {
      try {
        // A loss after this moment needs another round.
        const known = losses
        await within(SILENCE_MS, client.send(isOwing() ? makeUp : probe))
        madeUpFor = known
        if (!isOwing()) await sleep(SETTLE_MS)
        if (!isOwing() && state === 'away') state = 'up'
      } catch {
        // After a failover, the open connection may lead to a replica.
        client.reset()
        await sleep(RETRY_MS)
      }
    }
  }

  async function close(): Promise<void> {
    await nextTurn()
    if (client.isInUse() || isOwing()) {
      await attempt(
        () => client.send(isOwing() ? makeUp : ['PING']),
        () => {},
      )
    }
    state = 'closed'
    client.reset()
  }

  return {
    query: async (command) => (state === 'up' ? send(command) : undefined),
    send,
    deliver,
    offer: (command) => void (state === 'up' && client.send(command).catch(() => {})),
    close,
  }
}

const isOutOfMemory = (error: unknown) => error instanceof Error && error.message.startsWith('OOM')

const AWAY =
  'Redis does not answer. Until it does, tagged cells are drawn without the cache, ' +
  'and each instance keeps its own form keys.'
