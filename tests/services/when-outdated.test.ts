import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { launchNode, root } from '../support/server'
import { cleanUpLater, temporaryFolder } from './support/cleanup'

// Stands in for the install or the build, which ends when the file `go` appears.
const SCRIPT = `
  import { appendFileSync, existsSync } from 'node:fs'
  import { setTimeout } from 'node:timers/promises'
  import { whenOutdated } from ${JSON.stringify(`${root}.scripts/when-outdated.js`)}
  await whenOutdated('stamp', process.argv[1], async () => {
    appendFileSync('builds', process.argv[1])
    while (!existsSync('go')) await setTimeout(10)
  })`

function start(cwd, version) {
  const child = launchNode(['--input-type=module', '-e', SCRIPT, version], { cwd })
  cleanUpLater(child.stop)
  return child
}

test('of two starts at once one builds and the other waits, and a change builds again', async () => {
  const cwd = temporaryFolder()
  const both = [start(cwd, 'a'), start(cwd, 'a')]
  await expect.poll(() => both.map((child) => child.output()).join('')).toContain('Waiting')
  writeFileSync(`${cwd}/go`, '')
  await Promise.all(both.map((child) => child.finished()))
  await start(cwd, 'b').finished()

  expect(readFileSync(`${cwd}/builds`, 'utf8')).toBe('ab')
})

test('the lock of a build that was killed is taken over', async () => {
  const cwd = temporaryFolder()
  mkdirSync(`${cwd}/.scratch`)
  for (const file of ['go', '.scratch/stamp.lock']) writeFileSync(`${cwd}/${file}`, '')
  utimesSync(`${cwd}/.scratch/stamp.lock`, 0, 0)
  await start(cwd, 'a').finished()

  expect(readFileSync(`${cwd}/stamp`, 'utf8')).toBe('a')
})
