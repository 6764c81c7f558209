import { createClient } from 'redis'

export type Command = string[]

export const RETRY_MS = 100

/** Connects on first use and after a `reset`. Commands wait while it reconnects, for as long as that takes. */
export function lazyClient(url: string) {
  let client: ReturnType<typeof connect> | undefined
  let socketError: unknown

  function connect() {
    const made = createClient({
      url,
      socket: { reconnectStrategy: RETRY_MS },
      // Its own limit covers only the wait to send, and costs a timer for each command.
      commandOptions: { timeout: undefined },
    })
    made.on('error', (error) => (socketError = error)).on('ready', () => (socketError = undefined))
    made.connect().catch(() => {})
    return made
  }

  return {
    send: (command: Command): Promise<unknown> => (client ??= connect()).sendCommand(command),
    isInUse: () => client !== undefined,
    /** Why it is not connected, which says more than a command that timed out. */
    socketError: () => socketError,
    reset(): void {
      client?.destroy()
      client = undefined
    },
  }
}
