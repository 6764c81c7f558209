// Builds the app, unless the last build was made from the same source.
import { run } from './run.js'
import { sourceHash } from './source-hash.js'
import { whenOutdated } from './when-outdated.js'

await whenOutdated('.next/source-hash', sourceHash(), () =>
  run(process.execPath, ['node_modules/next/dist/bin/next', 'build'], {
    env: { ...process.env, NODE_ENV: 'production' },
  }),
)
