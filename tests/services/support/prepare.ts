import { runNode } from '../../support/server'
import { cleanUp, temporaryFolder } from './cleanup'
import { startCluster } from './postgres'
import { findRedis } from './programs'

/** Makes what all files share: the build, and a cluster with the sample catalogue for them to copy. */
export default async function prepare({ provide }) {
  findRedis()
  const results = await Promise.allSettled([sampleCluster(), runNode(['.scripts/build.js'])])
  const failed = results.find(({ status }) => status === 'rejected')
  if (failed) return cleanUp().then(() => Promise.reject(failed.reason))
  provide('sampleCluster', results[0].value)
  return () => cleanUp()
}

async function sampleCluster() {
  const postgres = await startCluster()
  const env = { DATABASE_URL: postgres.url, DATA_DIR: temporaryFolder() }
  await runNode(['--import', 'tsx', 'concepts/application/tasks/prepare.ts'], { env })
  await postgres.stop()
  return postgres.folder
}
