import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { hostname, tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { lockFolder } from '@/lib/pglite/lock'

let folder, file
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'cellway-lock-'))
  file = join(folder, 'owner.json')
  return () => rmSync(folder, { recursive: true })
})
const age = () => utimesSync(file, 0, 0)
const claim = async () => (await lockFolder(folder))()

test('a running owner keeps the folder however silent it is, and a killed one loses it at once', async () => {
  const script = `const { lockFolder } = await import('./lib/pglite/lock.ts')
    await lockFolder(process.argv[1]); console.log('locked'); process.stdin.resume()`
  const owner = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script, folder])
  onTestFinished(() => void owner.kill())
  await once(owner.stdout, 'data')

  age()
  await expect(claim()).rejects.toThrow(`is in use by process ${owner.pid}`)
  owner.kill('SIGKILL')
  await once(owner, 'exit')
  await expect(claim()).resolves.toBeUndefined()
})

test('of several claims at once one wins, and unlocking frees the folder', async () => {
  const claims = await Promise.allSettled([1, 2, 3].map(() => lockFolder(folder)))
  const won = claims.filter(({ status }) => status === 'fulfilled')
  expect(won).toHaveLength(1)
  won[0].value()
  await expect(claim()).resolves.toBeUndefined()
})

test('an owner on another machine keeps it until its heartbeat stops', async () => {
  writeFileSync(file, JSON.stringify({ host: 'elsewhere', pid: 1 }))
  await expect(claim()).rejects.toThrow('on elsewhere')
  age()
  await expect(claim()).resolves.toBeUndefined()
})

test.each(['', JSON.stringify({ host: hostname(), pid: process.pid, started: 'earlier' })])(
  'the leftover %j is taken over',
  async (text) => {
    writeFileSync(file, text)
    await expect(claim()).resolves.toBeUndefined()
  },
)
