import { pgliteDatabase } from 'cellway/pglite'
import { postgresDatabase } from 'cellway/postgres'
import { dataPath } from '../settings'
import { migrationsFolder as migrations } from './migrations'

const url = process.env.DATABASE_URL

/** PostgreSQL at `DATABASE_URL`, or else PGlite in `DATA_DIR`. The first query opens and migrates it. */
export const database = url
  ? postgresDatabase({ url, migrations })
  : pgliteDatabase({ folder: dataPath(), migrations })
