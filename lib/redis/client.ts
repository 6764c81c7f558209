import { createClient, type RedisClientOptions } from 'redis'

/** A script is sent by its hash, and whole only to a server that does not know it. */
export type Command = string[] | { byHash: string[]; whole: string[] }

/** What `createClient` takes, less what the connection settles itself. */
export type ClientOptions = Omit<RedisClientOptions, 'url' | 'commandOptions' | 'disableOfflineQueue'>

export const RETRY_MS = 100

/** Connects on first use and after a `reset`. Commands wait while it reconnects, for as long as that takes. */
export function lazyClient(url: string, options: ClientOptions = {}) {
  let client: ReturnType<typeof connect> | undefined
  let socketError: unknown

  function connect() {
    const made = createClient({
      ...options,
      url,
      socket: { ...options.socket, reconnectStrategy: RETRY_MS },
      disableOfflineQueue: false,
      // Its own limit covers only the wait to send, and costs a timer for each command.
      commandOptions: { timeout: undefined },
    })
    made.on('error', (error) => (socketError = error)).on('ready', () => (socketError = undefined))
    made.connect().catch(() => {})
    return made
  }

  async function send(command: Command): Promise<unknown> {
    const sender = (client ??= connect())
    if (Array.isArray(command)) return sender.sendCommand(command)
    return sender.sendCommand(command.byHash).catch((error: Error) => {
      if (!/^(NOSCRIPT|NOPERM|ERR unknown command)/.test(error.message)) throw error
      return sender.sendCommand(command.whole)
    })
  }

  return {
    send,
    isInUse: () => client !== undefined,
    /** Why it is not connected, which says more than a command that timed out. */
    socketError: () => socketError,
    reset(): void {
      client?.destroy()
      client = undefined
    },
  }
}
