import { spawn } from 'node:child_process'
import { once } from 'node:events'

const SIGNALS = ['SIGINT', 'SIGTERM']

/** Runs a program to its end, and passes signals on to it. If it fails or is interrupted, this process ends too. */
export async function run(command, args, options = {}) {
  const child = spawn(command, args, { stdio: 'inherit', ...options })
  const pass = (signal) => child.kill(signal)
  for (const signal of SIGNALS) process.on(signal, pass)
  const [status] = await once(child, 'exit')
  for (const signal of SIGNALS) process.off(signal, pass)
  if (status !== 0 || child.killed) process.exit(status || 1)
}
