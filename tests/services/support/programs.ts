import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const PATH = process.env.PATH.split(delimiter)
const DEBIAN = '/usr/lib/postgresql'

/** The folder with PostgreSQL's server programs, which many systems keep off the PATH. */
export function findPostgres() {
  const configured = spawnSync('pg_config', ['--bindir'], { encoding: 'utf8' }).stdout?.trim() || []
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).toSorted((a, b) => b - a) : []
  const folders = [PATH, configured, versions.map((version) => join(DEBIAN, version, 'bin'))].flat()
  const needed = ['initdb', 'postgres', 'pg_dump', 'pg_restore']
  return (
    folders.find((folder) => needed.every((name) => existsSync(join(folder, name)))) ?? missing('PostgreSQL')
  )
}

export function findRedis() {
  return PATH.map((folder) => join(folder, 'redis-server')).find(existsSync) ?? missing('redis-server')
}

function missing(name) {
  throw new Error(
    `These tests start their own ${name}, which is not on the PATH. On Debian: apt-get install postgresql redis-server`,
  )
}
