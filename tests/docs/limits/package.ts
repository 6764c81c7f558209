import { cacheStats, finder } from 'cellway'
import { client } from 'cellway/client'
import { json } from 'cellway/formats/json'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import { api, route } from 'cellway/next'
import { expect } from 'vitest'
import { z } from 'zod'
import { memoryKeyStore } from '@/lib/form/key-store'
import { Accept, bodyOf, boundary, constant, errorOn, Note } from './checks'

const Tree = z.object({
  get child() {
    return Tree.optional()
  },
})
const nest = (levels) => (levels > 0 ? { child: nest(levels - 1) } : undefined)
const brackets = (levels) => '['.repeat(levels) + ']'.repeat(levels)

function formOf(fields) {
  const data = new FormData()
  for (let count = 0; count < fields; count++) data.append('other', 'x')
  return data
}

const parsing = (format, body) => (size) => {
  try {
    format.parse(Note, body(size))
  } catch (error) {
    return `${error.name}: ${error.message}`
  }
}

function redirected(times) {
  const fetch = async () => (times-- > 0 ? Response.redirect('http://app.test/next') : Response.json({}))
  return client({ baseUrl: 'http://app.test', fetch })
    .get(Note, '/')
    .then(() => undefined, String)
}

const songs = Array.from({ length: 1000 }, (_, id) => ({ id }))
const SongFinder = finder({ fields: { id: 'number' }, filters: { id: { oneOf: 'id' } } })

export const PACKAGE_CHECKS = {
  'Body of an `api()` route': boundary(bodyOf(api({ formats: [json] })(Accept, { parse: Note })), '413'),
  'Body of a `route()`': boundary(bodyOf(route(Accept)), '413'),
  'Redirects that `client()` follows': boundary(redirected, 'Too many redirects'),
  // tests/lib/next/api.test.ts
  'Rest of a refused body that is read': constant('lib/next/after-body.ts', 'MAX_DISCARDED_BYTES'),
  'Wait for the rest of a refused body': constant('lib/next/after-body.ts', 'DISCARD_SECONDS', 1000),

  Fields: boundary((size) => errorOn('', { name: z.string() }, formOf(size)), 'fields'),
  'Rows, all lists together': boundary(
    (size) => errorOn('', { rows: z.array(z.object({})) }, { rows: Array(size).fill({}) }),
    'rows',
  ),
  'Depth of objects and lists': boundary(
    (size) => errorOn('', { tree: Tree }, { tree: nest(size) }),
    'levels',
  ),
  'Text, in UTF-8': boundary(
    (size) => errorOn('', { text: z.string() }, { text: 'x'.repeat(size) }),
    'bytes',
  ),
  'Digits of a bigint': boundary(
    (size) => errorOn('id', { id: z.bigint() }, { id: '9'.repeat(size) }),
    'whole',
  ),
  // tests/lib/contract/limits.test.ts
  'Values tried against the members of unions': constant('lib/contract/input/union.ts', 'MAX_TRIED'),
  'Form keys in a process'(max) {
    const keys = memoryKeyStore()
    for (let key = 0; key <= max; key++) keys.set(String(key), 'used', 3600)
    expect([keys.get('0'), keys.get('1')]).toEqual([undefined, 'used'])
  },
  // tests/lib/form
  'Text that the relay keeps': constant('lib/next/relay/read-posted.ts', 'MAX_TEXT'),
  'Entries shown again without JavaScript': constant('lib/form/echo.ts', 'MAX_ENTRIES'),
  'Rows shown again without JavaScript': constant('lib/form/echo.ts', 'MAX_ROWS'),
  'Characters of a flash': constant('lib/next/flash.ts', 'MAX_LENGTH'),
  'Time in which a repeated POST is known': constant('lib/form/once.ts', 'REMEMBERED_SECONDS', 1000),
  'Time that a running action holds its key': constant('lib/form/once.ts', 'LEASE_SECONDS', 1000),
  // tests/lib/image/uploader.test.ts
  'Size of an image': constant('lib/image/uploader.ts', 'maxBytes'),
  'Pixels of an image': constant('lib/image/uploader.ts', 'maxPixels'),
  'Width or height of an image': constant('lib/image/uploader.ts', 'MAX_SIDE'),

  'Depth of a `json` property': boundary(
    parsing(json, (size) => `{"extra":${brackets(size)}}`),
    /^ParseError.*levels/,
  ),
  'Depth of XML': boundary(
    parsing(xml, (size) => '<a>'.repeat(size) + '</a>'.repeat(size)),
    /^ParseError.*nested/,
  ),
  'Depth of YAML': boundary(
    parsing(yaml, (size) => `a: ${brackets(size - 1)}`),
    /^ParseError.*levels/,
  ),
  // { a: [[...]], b: [[...]] }, so that the second list is counted from the top again.
  'Depth of MessagePack': boundary(
    parsing(msgpack, (size) => {
      const lists = [...Array(size - 1).fill(0x91), 1]
      return Uint8Array.of(0x82, 0xa1, 0x61, ...lists, 0xa1, 0x62, ...lists)
    }),
    /^ParseError.*levels/,
  ),
  'YAML aliases': boundary(
    parsing(yaml, (size) => Array.from({ length: size }, (_, n) => `k${n}: [&a${n} 1, *a${n}]`).join('\n')),
    /^ParseError.*aliases/,
  ),
  'YAML tokens, about 8 to a line': boundary(
    parsing(yaml, (size) => 'a: 1\n' + '\n'.repeat(size - 8)),
    /^ParseError.*tokens/,
  ),
  // tests/lib/formats/findings.test.ts
  'Values that JSON:API relationships unfold to': constant('lib/document/json-api-read.ts', 'MAX_VALUES'),

  'Page size': async (max) =>
    expect((await SongFinder.find(songs, { perPage: max + 1 })).items).toHaveLength(max),
  'Values of a `oneOf` filter': async (max) =>
    expect((await SongFinder.find(songs, { id: songs.map(({ id }) => id) })).totalCount).toBe(max),

  // tests/lib/cache/lifetime.test.tsx and tests/services/redis-cache.test.tsx
  'Size of the cell cache': (max) => expect(cacheStats().maxBytes).toBe(max),
  'Expired tags that are remembered': constant('lib/cache/tags.ts', 'MAX_TAGS'),
  'Time in which a render is shared': constant('lib/cache/misses.ts', 'PATIENCE_MS'),
  'Life of an entry, with Redis': constant('lib/redis/connection.ts', 'ttl', 1000),
  'Wait for Redis': constant('lib/redis/connection.ts', 'timeoutMs'),

  // tests/services
  'Wait for a PostgreSQL connection': constant('lib/postgres/pool.ts', 'CONNECT_MS'),
  'Silence of PostgreSQL': constant('lib/postgres/pool.ts', 'SILENCE_MS'),
}
