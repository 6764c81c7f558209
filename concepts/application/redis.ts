import { redisConnection } from 'cellway/redis'
import { dataPath } from './settings'

const { REDIS_URL: url, DATABASE_URL: databaseUrl } = process.env

/** With `REDIS_URL`, instances share the cell cache and form keys. The prefix keeps two catalogues apart. */
export const redis = url
  ? redisConnection({ url, prefix: `catalogue:${databaseUrl ? new URL(databaseUrl).pathname : dataPath()}` })
  : undefined
