import { spawn } from 'node:child_process'
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

const running = new Set()
// The last resort, for a run that is interrupted.
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')))

/** Starts a program and collects what it prints. `exited` gives its status, or the signal that ended it. */
export function launch(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options })
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text))
  child.on('error', (error) => (output += error.message))
  running.add(child)
  const exited = new Promise((resolve) =>
    child.on('close', (status, signal) => {
      running.delete(child)
      resolve(status ?? signal)
    }),
  )

  return {
    pid: child.pid,
    exited,
    output: () => output,
    signal: (name) => child.kill(name),

    /** Sends the signal and waits for the end. A program that ignores it is killed. */
    async stop(signal = 'SIGTERM') {
      child.kill(signal)
      child.kill('SIGCONT')
      const force = setTimeout(() => child.kill('SIGKILL'), 40_000)
      return exited.finally(() => clearTimeout(force))
    },

    /** Waits for the end and gives the output. A failure throws with that output. */
    async finished() {
      const status = await exited
      if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${output}`)
      return output
    },

    /** Waits until `isReady` holds. If the program ends first, this throws with its output. */
    async until(isReady) {
      for (
        const deadline = Date.now() + 300_000;
        Date.now() < deadline && running.has(child);
        await sleep(50)
      )
        if (await isReady()) return
      child.kill('SIGKILL')
      throw new Error(
        `${command} ${args.join(' ')} did not start, and exited with ${await exited}:\n${output}`,
      )
    },
  }
}

const given = new Set()

/** Below the range that outgoing connections draw from, so it stays free while its server restarts. */
export async function freePort() {
  const port = randomInt(15_000, 32_000)
  if (given.has(port)) return freePort()
  given.add(port)
  const server = createServer().listen(port, '127.0.0.1')
  try {
    await once(server, 'listening')
  } catch (error) {
    if (error.code === 'EADDRINUSE') return freePort()
    throw error
  }
  await once(server.close(), 'close')
  return port
}
