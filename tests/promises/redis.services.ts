import { describe, expect, test } from 'vitest'
import { cellwayCopy } from '../services/support/cellway-copy'
import { startRedis } from '../services/support/redis'
import { releases } from './support/releases'

describe.each(releases)('what $version left in Redis', ({ json }) => {
  const stored = json('data/redis.json')

  /** A log names its server's process. The name is replaced, as if that server had stayed up through the deploy. */
  async function deploy({ isSameServer = true } = {}) {
    const server = await startRedis()
    const [, runId] = /run_id:(\w+)/.exec(await server.command('INFO', 'server'))
    const moved = (text) => (isSameServer ? text.replace(stored.runId, runId) : text)
    for (const command of stored.commands) await server.command(...command.map(moved))
    const cellway = await cellwayCopy(server.url, { prefix: stored.prefix })
    return { server, cellway, bookmark: { ...stored.bookmark, log: moved(stored.bookmark.log) } }
  }

  test('the log is read on, and written in the same form', async () => {
    const { server, cellway, bookmark } = await deploy()
    await cellway.expire('album:2')
    const { end, expiries } = await cellway.redis.cache.read(bookmark, [])
    expect([end.log, expiries.map(({ tag }) => tag)]).toEqual([bookmark.log, [...stored.tags, 'album:2']])

    // An instance of the release may still be running, and reads it so.
    const news = await server.command(
      'ZRANGEBYSCORE',
      `${stored.prefix}:expired`,
      `(${bookmark.serial}`,
      '+inf',
    )
    expect(news.map((tag) => JSON.parse(tag))).toEqual([...stored.tags, 'album:2'])
    expect(cellway.errors).toEqual([])
  })

  test('the log of a server that has restarted since expires every tag', async () => {
    const { cellway, bookmark } = await deploy({ isSameServer: false })
    const { expiries } = await cellway.redis.cache.read(bookmark, [])
    expect([expiries.map(({ tag }) => tag), cellway.errors]).toEqual([[undefined], []])
  })

  test('a form that was posted before the deploy gets its answer, and does not run again', async () => {
    const { cellway } = await deploy()
    cellway.configure({ keyStore: cellway.redis.keyStore })
    const [runs, visited] = [[], []]
    const Create = cellway.operation('review/create').step('save', ({ id }) => void runs.push(id))
    const post = cellway.formAction(Create, { bound: ['id'], navigate: (path) => visited.push(path) })

    for (const fields of stored.forms) {
      const data = new FormData()
      for (const [name, value] of Object.entries(fields)) data.append(name, value)
      expect(await post(1, null, data)).toMatchObject({ done: true, flash: stored.answer.flash })
    }
    expect([runs, visited]).toEqual([[], stored.forms.map(() => stored.answer.redirect)])
    expect(await cellway.redis.keyStore.add(`flash:${stored.shownFlash}`, 'shown', 60)).toBe(false)
  })
})
