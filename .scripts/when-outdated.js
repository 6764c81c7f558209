import { existsSync, mkdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

const HEARTBEAT_MS = 1000
const SILENCE_MS = 20_000

/** Does `work` unless the file `stamp` says that it was done for `version`. Of processes that start together, one does it. */
export async function whenOutdated(stamp, version, work) {
  const isCurrent = () => existsSync(stamp) && readFileSync(stamp, 'utf8') === version
  if (isCurrent()) return

  const unlock = await lock(`.scratch/${basename(stamp)}.lock`)
  if (!isCurrent()) {
    rmSync(stamp, { force: true })
    await work()
    writeFileSync(stamp, version)
  }
  unlock()
}

/** Written here, since it also guards the install and so can use no package. */
async function lock(path) {
  mkdirSync('.scratch', { recursive: true })
  if (!claim(path)) {
    console.log(`Waiting for the process that holds ${path}.`)
    while (!claim(path)) await sleep(200)
  }

  const heartbeat = setInterval(() => utimes(path, new Date(), new Date(), () => {}), HEARTBEAT_MS)
  function unlock() {
    clearInterval(heartbeat)
    process.off('exit', unlock)
    rmSync(path, { force: true })
  }
  process.on('exit', unlock)
  return unlock
}

function claim(path) {
  const held = statSync(path, { throwIfNoEntry: false })
  if (held && Date.now() - held.mtimeMs > SILENCE_MS) rmSync(path, { force: true })
  try {
    writeFileSync(path, '', { flag: 'wx' })
    return true
  } catch (error) {
    if (error.code === 'EEXIST') return false
    throw error
  }
}
