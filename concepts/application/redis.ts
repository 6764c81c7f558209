import { redisConnection } from 'cellway/redis'
import { dataPath } from './settings'

const { REDIS_URL: url, DATABASE_URL: databaseUrl } = process.env

// The database's name and not its host, which instances may know by different names.
const catalogue = databaseUrl ? /\/\/[^/]*\/([^?]*)/.exec(databaseUrl)?.[1] : dataPath()

/** With `REDIS_URL`, instances share the cell cache and form keys. The prefix keeps two catalogues apart. */
export const redis = url ? redisConnection({ url, prefix: `catalogue:${catalogue ?? ''}` }) : undefined
