import { pgliteDatabase } from 'cellway/pglite'

// Under a limit on the size of files, a write should fail as on a full disk, and not end the process.
process.on('SIGXFSZ', () => {})

// Writes a megabyte to the log with each row, until it has made enough or one is refused.
const database = pgliteDatabase({ folder: process.argv[2], migrations: 'none' })
const run = async (text) => (await (await database.connection()).execute(text)).rows

await run('create table if not exists notes (id serial)')
console.log(`stored ${(await run('select count(*) from notes'))[0].count}`)
for (let confirmed = 0; confirmed < Number(process.argv[3]); confirmed++) {
  const writing = database.transaction(async () => {
    await run('insert into notes default values')
    await run(`select pg_logical_emit_message(true, 'filler', repeat('x', 1000000))`)
  })
  if (await writing.catch(() => true)) {
    console.log(`refused after ${confirmed}`)
    break
  }
}
await database.close()
