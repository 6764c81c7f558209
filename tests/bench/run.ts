import { fork } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'

// A suite is a file in suites/ whose default export returns [{ name, value, meaning, target? }].
const { values, positionals } = parseArgs({ options: { json: { type: 'string' } }, allowPositionals: true })
const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.tsx?$/, ''))
const unknown = positionals.filter((name) => !suites.includes(name))
if (unknown.length > 0) {
  console.error(`No suite named ${unknown.join(', ')}. Choose from: ${suites.join(', ')}.`)
  process.exit(1)
}

const figures = []
for (const name of positionals.length > 0 ? positionals : suites) {
  console.error(`Measuring ${name}...`)
  // A process each, so that no suite runs on the heap that another has left.
  const child = fork(new URL('run-suite.ts', import.meta.url), [name])
  child.on('message', (measured) => figures.push(...measured))
  const [status] = await once(child, 'close')
  if (status !== 0) process.exit(1)
}

const rounded = figures.map((figure) => ({ ...figure, value: Number(figure.value.toPrecision(3)) }))
console.table(
  Object.fromEntries(
    rounded.map(({ name, value, target = '', meaning }) => [name, { value, target, meaning }]),
  ),
)
if (values.json) {
  const byName = Object.fromEntries(rounded.map(({ name, value }) => [name, value]))
  writeFileSync(values.json, JSON.stringify(byName, null, 2) + '\n')
}
