import { fileURLToPath } from 'node:url'
import { freePort, launch } from './process'

export const root = fileURLToPath(new URL('../..', import.meta.url))
export const nextCli = `${root}node_modules/next/dist/bin/next`

// Nothing of the test runner's or the developer's settings may reach the servers under test.
const SETTINGS =
  /^(NODE_ENV|PORT|(DATABASE|REDIS|SMTP|APP)_URL|DATA_DIR|MAIL_FROM|LOG_LEVEL|TRUSTED_PROXIES|SHUTDOWN_SECONDS)$/

export function environment(settings = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !SETTINGS.test(name))
  return { ...Object.fromEntries(inherited), NEXT_TELEMETRY_DISABLED: '1', ...settings }
}

export function launchNode(args, { command = process.execPath, cwd = root, env = {} } = {}) {
  return launch(command, args, { cwd, env: environment(env) })
}

/** Runs Node to the end and gives what it printed. A failure throws with that output. */
export const runNode = (args, options = {}) => launchNode(args, options).finished()

/** Starts a server on a free loopback port, which it gets as PORT, and waits until `path` answers. */
export async function startServer(args, { env = {}, path = '/', ...options } = {}) {
  const port = env.PORT ?? String(await freePort())
  const url = `http://127.0.0.1:${port}`
  const server = launchNode([...args, '--hostname', '127.0.0.1'], {
    ...options,
    env: { APP_URL: url, ...env, PORT: port },
  })
  await server.until(() => answers(url + path))
  // Callers hand `stop` to hooks, which would pass it their context as the signal.
  return { ...server, url, port, kill: server.stop, stop: async () => void (await server.stop()) }
}

export async function answers(url) {
  const response = await fetch(url, { redirect: 'manual' }).catch(() => undefined)
  return Boolean(await response?.arrayBuffer())
}
