import type { PGlite } from '@electric-sql/pglite'
import { reportError } from '../context/report-error.ts'

/** The exit status by which PGlite passes on an ordinary error, such as a broken constraint. */
const QUERY_FAILED = 100

interface Engine {
  _PostgresMainLoopOnce(): void
  stackRestore(pointer: number): void
  FS: { streams: unknown[]; close(stream: unknown): void }
}

/**
 * Refuses every query once PostgreSQL has aborted, as it does when the disk is too full for its log. PGlite would
 * ignore that and call it again for ever, without a word or a turn of the event loop. It has no hook for this, so
 * two functions of its engine are wrapped. Gives a function that tells whether it has happened.
 */
export function stopOnCrash(client: PGlite, folder: string): () => boolean {
  const engine = client.Module as unknown as Engine
  const { _PostgresMainLoopOnce: step, stackRestore } = engine
  const send = client.execProtocolRawSync.bind(client)
  let crash: Error | undefined

  engine._PostgresMainLoopOnce = () => {
    try {
      step()
    } catch (cause) {
      if (Object(cause).status !== QUERY_FAILED) crash = stopped(folder, cause)
      throw cause
    }
  }
  // PGlite calls this as it catches an error, so a throw from here leaves its loop.
  engine.stackRestore = (pointer) => {
    if (crash) throw crash
    stackRestore(pointer)
  }
  client.execProtocolRawSync = (message) => {
    if (crash) throw crash
    try {
      return send(message)
    } catch (error) {
      if (!crash) throw error
      closeFiles(engine)
      reportError(crash)
      throw crash
    }
  }
  return () => crash !== undefined
}

function stopped(folder: string, cause: unknown): Error {
  const message =
    `The database in ${folder} crashed, as it does when its disk is full. ` +
    'What it had confirmed is safe, and the next query tries to start it again.'
  // PostgreSQL's own code for a crash.
  return Object.assign(new Error(message, { cause }), { code: '57P02' })
}

/** Nothing else would close them, and a file that is open keeps its space on the disk. */
function closeFiles({ FS }: Engine): void {
  for (const stream of FS.streams) {
    try {
      if (stream) FS.close(stream)
    } catch {
      // The engine is given up either way.
    }
  }
}
