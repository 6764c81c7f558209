import { createHash } from 'node:crypto'
import { MAX_TAGS } from '../cache/tags.ts'
import type { Command } from './client.ts'

/** Stands for every tag. Real tags are stored as JSON, so none looks like it. */
export const ALL = '*'

/** An instance that is further behind than this expires everything, which is quicker than reading it all. */
const MAX_NEWS = 5000

/**
 * The log is one sorted set, so that Redis can lose it only whole. A tag's score is its serial: the time of its last
 * expiry in microseconds, made unique. The member with score 0 is the log's id.
 *
 * Another server process may have loaded an old snapshot, or be a replica that lagged, so it starts a new log. INFO
 * names the process. Where scripts may not call it, a process is new if it had to be sent the script whole, since
 * Redis neither saves nor replicates its scripts.
 */
const OPEN = `
local log, isSentWhole, task = KEYS[1], ARGV[1] == 'whole', ARGV[2]
local time = redis.call('TIME')
local now = time[1] * 1e6 + time[2]
local digits = function(number) return string.format('%.0f', number) end

local info = redis.pcall('INFO', 'server')
local process = type(info) == 'string' and string.match(info, 'run_id:(%w+)')
local server = 'server ' .. (process or '') .. ' '
local id = redis.call('ZRANGE', log, 0, 0)[1]
if not id or (process and string.sub(id, 1, #server) ~= server) or (not process and isSentWhole) then
  id = server .. digits(now)
  redis.call('UNLINK', log)
  redis.call('ZADD', log, 0, id, digits(now), '${ALL}')
end
local last = tonumber(redis.call('ZRANGE', log, -1, -1, 'WITHSCORES')[2])
`

const EXPIRE = `
local serial = digits(math.max(now, last + 1))
for index = 3, #ARGV do redis.call('ZADD', log, serial, ARGV[index]) end

-- A forgotten tag could be any tag.
local extra = redis.call('ZCARD', log) - ${MAX_TAGS}
if extra > 0 then
  local forgotten = tonumber(redis.call('ZRANGE', log, extra + 1, extra + 1, 'WITHSCORES')[2])
  local all = tonumber(redis.call('ZSCORE', log, '${ALL}'))
  redis.call('ZREMRANGEBYRANK', log, 1, extra + 1)
  redis.call('ZADD', log, digits(math.max(all, forgotten)), '${ALL}')
end
return 1
`

const READ = `
local news = { '${ALL}', digits(last) }
if ARGV[3] == id and redis.call('ZCOUNT', log, '(' .. ARGV[4], '+inf') <= ${MAX_NEWS} then
  news = redis.call('ZRANGEBYSCORE', log, '(' .. ARGV[4], '+inf', 'WITHSCORES')
end

local all = tonumber(redis.call('ZSCORE', log, '${ALL}'))
local function fragmentAt(key)
  local value = redis.call('GET', key)
  if not value then return {} end
  local split = string.find(value, '\\n', 1, true)
  local head = cjson.decode(string.sub(value, 1, split - 1))
  if head.log ~= id or head.serial < all then return {} end
  for _, tag in ipairs(head.tags) do
    if tonumber(redis.call('ZSCORE', log, tag) or 0) > head.serial then return {} end
  end
  return { string.sub(value, split + 1), redis.call('PTTL', key) }
end

local fragments = {}
for index = 2, #KEYS do fragments[index - 1] = fragmentAt(KEYS[index]) end
return { id, last, now, news, fragments }
`

export type ReadReply = [
  log: string,
  last: number,
  now: number,
  tagsAndSerials: string[],
  fragments: ([text: string, lifeMs: number] | [])[],
]

export const expireTags = (prefix: string, tags: string[]) => run(prefix, [], ['expire', ...tags])

export const readLog = (prefix: string, log: string, serial: number, fragmentKeys: string[]) =>
  run(prefix, fragmentKeys, ['read', log, String(serial)])

function run(prefix: string, keys: string[], values: string[]): Command {
  const { text, hash } = scriptFor(prefix)
  const allKeys = [String(1 + keys.length), `${prefix}:expired`, ...keys]
  return {
    byHash: ['EVALSHA', hash, ...allKeys, 'known', ...values],
    whole: ['EVAL', text, ...allKeys, 'whole', ...values],
  }
}

const scripts = new Map<string, { text: string; hash: string }>()

/**
 * Reading and expiring are one script, so a server that refuses one also refuses the other. Each log has a script of
 * its own, so that each learns of a new server.
 */
function scriptFor(prefix: string) {
  const known = scripts.get(prefix)
  if (known) return known
  const text = `#!lua flags=allow-oom\n-- ${sha1(prefix)}${OPEN}if task == 'expire' then${EXPIRE}end${READ}`
  const script = { text, hash: sha1(text) }
  scripts.set(prefix, script)
  return script
}

const sha1 = (text: string) => createHash('sha1').update(text).digest('hex')
