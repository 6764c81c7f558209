import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))
export const nextCli = `${root}node_modules/next/dist/bin/next`

// Nothing of the test runner's or the developer's settings may reach the servers under test.
const { NODE_ENV, DATABASE_URL, REDIS_URL, SMTP_URL, APP_URL, DATA_DIR, ...inherited } = process.env

function node(args, { cwd = root, env = {} }) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...inherited, NEXT_TELEMETRY_DISABLED: '1', ...env },
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  return { child, output: () => output }
}

/** Runs Node to the end and gives what it printed. A failure throws with that output. */
export async function runNode(args, options = {}) {
  const { child, output } = node(args, options)
  const [status] = await once(child, 'close')
  if (status !== 0) throw new Error(`node ${args.join(' ')} exited with ${status}:\n${output()}`)
  return output()
}

/** Starts a server on a free loopback port, which it gets as PORT, and waits until `path` answers. */
export async function startServer(args, { cwd = root, env = {}, path = '/' } = {}) {
  const port = await freePort()
  const url = `http://127.0.0.1:${port}`
  const { child, output } = node([...args, '--hostname', '127.0.0.1'], {
    cwd,
    env: { PORT: String(port), APP_URL: url, ...env },
  })
  const exited = once(child, 'exit')
  async function stop() {
    child.kill()
    const force = setTimeout(() => child.kill('SIGKILL'), 5000)
    await exited
    clearTimeout(force)
  }

  for (
    const deadline = Date.now() + 300_000;
    Date.now() < deadline && child.exitCode === null;
    await sleep(100)
  ) {
    const response = await fetch(url + path, { redirect: 'manual' }).catch(() => undefined)
    if (response) return response.arrayBuffer().then(() => ({ url, output, stop }))
  }
  await stop()
  throw new Error(`The server did not start:\n${output()}`)
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}
