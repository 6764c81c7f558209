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
 * Reading and expiring start alike, with the same flags, so a server that refuses one also refuses the other.
 */
const OPEN = `#!lua flags=allow-oom
local log = KEYS[1]
local time = redis.call('TIME')
local now = time[1] * 1e6 + time[2]
local digits = function(number) return string.format('%.0f', number) end

-- Another server process may have loaded an old snapshot, or be a replica that lagged.
local server = 'server ' .. (string.match(redis.call('INFO', 'server'), 'run_id:(%w+)') or '') .. ' '
local id = redis.call('ZRANGE', log, 0, 0)[1]
if not id or string.sub(id, 1, #server) ~= server then
  id = server .. digits(now)
  redis.call('UNLINK', log)
  redis.call('ZADD', log, 0, id, digits(now), '${ALL}')
end
local last = tonumber(redis.call('ZRANGE', log, -1, -1, 'WITHSCORES')[2])
`

const EXPIRE = `${OPEN}
local serial = digits(math.max(now, last + 1))
for _, tag in ipairs(ARGV) do redis.call('ZADD', log, serial, tag) end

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

const READ = `${OPEN}
local news = { '${ALL}', digits(last) }
if ARGV[1] == id and redis.call('ZCOUNT', log, '(' .. ARGV[2], '+inf') <= ${MAX_NEWS} then
  news = redis.call('ZRANGEBYSCORE', log, '(' .. ARGV[2], '+inf', 'WITHSCORES')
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

const logKey = (prefix: string) => `${prefix}:expired`

export const expireTags = (prefix: string, tags: string[]): Command => [
  'EVAL',
  EXPIRE,
  '1',
  logKey(prefix),
  ...tags,
]

export function readLog(prefix: string, log: string, serial: number, fragmentKeys: string[]): Command {
  return ['EVAL', READ, String(1 + fragmentKeys.length), logKey(prefix), ...fragmentKeys, log, String(serial)]
}
