import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { Client } from 'pg'
import { freePort, launch } from '../../support/process'
import { cleanUpLater, temporaryFolder } from './cleanup'
import { findPostgres } from './programs'

const PASSWORD = 'database-secret'
const programs = findPostgres()
const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }))
// PostgreSQL refuses to run as root.
const user = process.getuid() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined

/** Starts a server on a copy of the `template` cluster, or on a new one. */
export async function startCluster(template) {
  const [folder, port] = [temporaryFolder(), await freePort()]
  const run = (name, ...args) =>
    launch(join(programs, name), args, { ...user, cwd: folder, env: { ...process.env, LC_ALL: 'C' } })
  if (template) execFileSync('cp', ['-Rp', `${template}/.`, folder])
  if (user) execFileSync('chown', ['-R', `${user.uid}:${user.gid}`, folder])
  if (!template) await run('initdb', '-D.', '-Ucellway', '-Atrust', '-EUTF8', '--no-sync').finished()

  const urlOf = (name) => `postgres://cellway:${PASSWORD}@127.0.0.1:${port}/${name}`
  const url = urlOf('postgres')
  let server
  let frozen = []

  const postgres = {
    url,
    folder,
    /** Gives the rows. */
    query: (text, values = [], at = url) =>
      connected(at, async (client) => (await client.query(text, values)).rows),
    /** Runs a client program, such as `pg_dump`. */
    run: (name, ...args) => launch(join(programs, name), args).finished(),

    /** Gives the address of a new database with no tables. */
    async emptyDatabase(name = 'empty') {
      await postgres.query(`create database ${name}`)
      return urlOf(name)
    },

    /** Holds up writes to a table, and gives the function that lets them go on. */
    async lock(table, at = url) {
      const client = await connect(at)
      await client.query(`begin; lock table ${table} in share mode`)
      return () => client.end()
    },
    waitingForLocks: async () => (await postgres.query('select from pg_locks where not granted')).length,

    async start() {
      // Tests kill processes and never the machine, so nothing needs to reach the disk.
      server = run('postgres', '-D.', `-p${port}`, '-h127.0.0.1', '-k', '', '-F')
      await server.until(() => postgres.query('select').catch(() => false))
    },

    /** Ends every connection at once, as a restart does. */
    async stop() {
      postgres.thaw()
      await server.stop('SIGINT')
    },

    /** Connections stay open, and nothing answers on them. */
    async freeze() {
      const { rows } = await connected(url, (client) => {
        server.signal('SIGSTOP')
        return client.query('select pid from pg_stat_activity where pid <> pg_backend_pid()')
      })
      frozen = [server.pid, ...rows.map(({ pid }) => pid)]
      signalAll(frozen, 'SIGSTOP')
    },
    thaw: () => signalAll(frozen.splice(0), 'SIGCONT'),
  }
  cleanUpLater(postgres.stop)
  await postgres.start()
  return postgres
}

async function connect(connectionString) {
  const client = new Client({ connectionString }).on('error', () => {})
  await client.connect()
  return client
}

async function connected(url, work) {
  const client = await connect(url)
  return work(client).finally(() => client.end())
}

function signalAll(pids, signal) {
  for (const pid of pids) {
    try {
      process.kill(pid, signal)
    } catch (error) {
      if (error.code !== 'ESRCH') throw error
    }
  }
}
