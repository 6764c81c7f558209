import { drizzle } from 'drizzle-orm/node-postgres'
import { expect, test } from 'vitest'
import { createPool } from '@/concepts/application/database/pool'
import { startPostgres } from './support/site'

test('a connection that is lost as a transaction begins goes back to the pool', async () => {
  const pool = createPool((await startPostgres()).url)
  const db = drizzle(pool)
  for (let round = 0; round <= pool.options.max; round++) {
    pool.once('acquire', (client) => client.connection.stream.destroy())
    await expect(db.transaction(async () => {})).rejects.toThrow('Failed query: begin')
  }

  expect(await db.transaction(async () => 'done')).toBe('done')
  await pool.end()
})
