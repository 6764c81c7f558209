import { expect } from 'vitest'
import { sha256 } from './releases'

// What must hold of a release's catalogue on either database. `stored` is what the release noted as it wrote.

/** Every row keeps every value. A migration that moves one on purpose is followed here, and not in the notes. */
export async function expectRows(stored, query) {
  for (const [table, rows] of Object.entries(stored.tables)) {
    const columns = Object.keys(rows[0])
    const pick = (row) => Object.fromEntries(columns.map((name) => [name, inUtc(row[name])]))
    const found = (await query(`select to_jsonb(t) as value from ${table} t`)).map(({ value }) => pick(value))
    expect(found, table).toEqual(expect.arrayContaining(rows.map(pick)))
    if (table.startsWith('public.')) expect(found, table).toHaveLength(rows.length)
  }
}

const inUtc = (value) => (/^\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d:\d\d$/.test(value) ? new Date(value) : value)

export async function expectDocumentsAndUploads(stored, send) {
  for (const [path, document] of Object.entries(stored.documents)) {
    expect(await (await send(path)).json(), path).toMatchObject(document)
  }
  for (const [path, checksum] of Object.entries(stored.uploads)) {
    const response = await send(path)
    const served = [
      response.headers.get('content-type'),
      sha256(new Uint8Array(await response.arrayBuffer())),
    ]
    expect(served, path).toEqual([expect.stringMatching(/^image\//), checksum])
  }
}

/** The member's password opens the API, a stored album can be edited, and new ids follow the old. */
export async function expectWrites({ member, albumId, documents, tables }, send) {
  const write = (method, path, body, password = member.password) => {
    const authorization = `Basic ${Buffer.from(`${member.email}:${password}`).toString('base64')}`
    return send(path, {
      method,
      headers: { authorization, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
  }
  const path = `/api/albums/${albumId}`
  const { updatedAt, version, ...album } = documents[path]
  expect((await write('PATCH', path, { year: 2001 }, 'another password')).status).toBe(401)
  expect(await (await write('PATCH', path, { year: 2001, version })).json()).toMatchObject({
    ...album,
    year: 2001,
    version: version + 1,
  })

  const made = await write('POST', '/api/albums', {
    title: 'Later',
    artistId: 1,
    tracks: [{ name: 'One', genre: 'Dub', seconds: 9 }],
  })
  const { id } = await made.json()
  expect(id).toBeGreaterThan(Math.max(...tables['public.albums'].map((row) => row.id)))
  expect((await (await send('/api/albums?genre=dub')).json()).data).toMatchObject([{ id }])
}
