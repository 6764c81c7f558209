import type { Server, ServerResponse } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { closeServices } from '../close'
import { log } from '../log'
import { pendingMail } from '../mail/pending'
import { onRequest } from './on-request'

const SIGNALS = ['SIGTERM', 'SIGINT'] as const
const POLL_MS = 20

/**
 * On a signal Next stops listening, waits for its connections and its `after()` work, and exits. This adds what it
 * lacks: an end to connections that are kept alive, a last step that closes the services, and a deadline.
 */
export function shutDownGracefully(): void {
  const exit = process.exit.bind(process)
  const allowedMs = 1000 * Number(process.env.SHUTDOWN_SECONDS || 20)
  const servers = new Set<Server>()
  const inFlight = new Set<ServerResponse>()
  let stopping = false

  onRequest(({ response, server }) => {
    servers.add(server)
    inFlight.add(response)
    response.once('close', () => inFlight.delete(response))
    if (stopping) response.shouldKeepAlive = false
  })

  for (const signal of SIGNALS) {
    const listeners = process.listeners(signal)
    process.removeAllListeners(signal)
    process.on(signal, () => stop(signal, () => listeners.forEach((listener) => listener(signal))))
  }

  async function stop(signal: string, stopNext: () => void) {
    // Ctrl+C arrives twice: from the terminal, and from npm.
    if (stopping) return
    stopping = true
    log.info({ signal, requests: inFlight.size }, 'Stopping')
    setTimeout(giveUp, allowedMs)
    for (const response of inFlight) response.shouldKeepAlive = false

    // To answer a form the server sends a request to itself, so it listens until none is on its way.
    const latest = Date.now() + allowedMs / 2
    while ([...inFlight].some(isForm) && Date.now() < latest) await sleep(POLL_MS)

    // Next has no hook between its last request and its exit.
    Object.assign(process, { exit: finish })
    stopNext()
    // A browser opens spare connections, which Node does not count as idle.
    setInterval(() => inFlight.size === 0 && servers.forEach((each) => each.closeAllConnections()), POLL_MS)
  }

  async function finish() {
    if (pendingMail.size > 0) log.info({ messages: pendingMail.size }, 'Waiting for mail')
    await closeServices().catch((err: unknown) => log.error({ err }, 'Could not close the services'))
    log.info('Stopped')
    exit(0)
  }

  function giveUp() {
    log.error({ requests: inFlight.size }, 'Stopped with work unfinished, since SHUTDOWN_SECONDS ran out')
    exit(1)
  }
}

const isForm = ({ req }: ServerResponse) => req.headers['content-type']?.startsWith('multipart/form-data')
