import { setImmediate } from 'node:timers/promises'
import type { PGlite } from '@electric-sql/pglite'

/**
 * Starts one query in each turn of the event loop. PGlite never yields, so a busy server would do the work of all
 * its requests in one turn, and Node accepts only one connection a turn: a new visitor would wait many seconds.
 */
export function takeTurns(client: PGlite): PGlite {
  const query = client.query.bind(client)
  let turn: Promise<unknown> = Promise.resolve()
  client.query = async (...call) => {
    await (turn = turn.then(() => setImmediate()))
    return query(...call)
  }
  return client
}
