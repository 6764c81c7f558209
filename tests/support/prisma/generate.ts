import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { root } from '../server'

/** With these, `prisma generate` downloads nothing and reports to nobody. Any program may stand in for the engine. */
export const OFFLINE = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' }

export const modelsIn = (...names) =>
  names.map((name) => readFileSync(new URL(`${name}.prisma`, import.meta.url), 'utf8')).join('\n')

/** Generates `.scratch/prisma/NAME/client.ts`, unless it is there and current. Gives its path. */
export async function generate(name, models, source = 'provider = "postgresql"') {
  const folder = join(root, '.scratch/prisma', name)
  const [schema, stamp] = [`${folder}.prisma`, join(folder, 'stamp')]
  const text = `generator client {\nprovider = "prisma-client"\noutput = "${name}"\n}\ndatasource db {\n${source}\n}\n${models}`
  const cli = join(root, 'node_modules/prisma')
  const version = createHash('sha256')
    .update(text)
    .update(readFileSync(join(cli, 'package.json')))
    .digest('hex')
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== version) {
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(folder, { recursive: true })
    writeFileSync(schema, text)
    const args = [join(cli, 'build/index.js'), 'generate', '--schema', schema]
    await promisify(execFile)(process.execPath, args, { cwd: root, env: { ...process.env, ...OFFLINE } })
    writeFileSync(stamp, version)
  }
  return join(folder, 'client.ts')
}
