import { readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import lockfile from 'proper-lockfile'
import { z } from 'zod'

const HEARTBEAT_MS = 2000
const SILENCE_MS = 30_000
const Owner = z.object({ host: z.string(), pid: z.int().positive(), started: z.string().optional() })

/**
 * Claims a data folder, since two processes on one would corrupt it, and gives the function that frees it.
 * On this machine the owner's process is looked up: a heartbeat alone would take a busy or paused one for dead.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const file = `${folder}/owner.json`
  const endTurn = await lockfile.lock(file, {
    realpath: false,
    stale: 5000,
    retries: { retries: 70, factor: 1, minTimeout: 100 },
  })
  try {
    const owner = readOwner(file)
    if (owner && isAlive(owner, file)) {
      throw new Error(
        `The data folder ${folder} is in use by process ${owner.pid} on ${owner.host}. ` +
          'Stop that process, choose another folder, or share a PostgreSQL server between the two.',
      )
    }
    writeFileSync(file, JSON.stringify({ host: hostname(), pid: process.pid, started: startOf(process.pid) }))
  } finally {
    await endTurn()
  }

  const heartbeat = setInterval(() => utimes(file, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref()
  const unlock = () => {
    clearInterval(heartbeat)
    process.off('exit', unlock)
    rmSync(file, { force: true })
  }
  process.on('exit', unlock)
  return unlock
}

function readOwner(file: string) {
  try {
    return Owner.parse(JSON.parse(readFileSync(file, 'utf8')))
  } catch {
    return undefined
  }
}

function isAlive({ host, pid, started }: z.infer<typeof Owner>, file: string): boolean {
  if (host !== hostname()) return Date.now() - statSync(file).mtimeMs < SILENCE_MS
  if (started) return startOf(pid) === started
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'EPERM'
  }
}

/** When a running process started, on Linux. It tells the owner from a later process with the same id. */
function startOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
    return fields[0] === 'Z' ? undefined : fields[19]
  } catch {
    return undefined
  }
}
