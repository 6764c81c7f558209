// Builds dist/, before a pack and when Cellway is installed from a git URL.
import { spawnSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'

// For a git URL npm skips `prepack`, but installs in the clone, which runs `postprepare`. Unlike `prepare`, that
// script gives no warning to someone who installs the tarball. The variable tells such an install from a
// developer's, whose app reads the source and needs no dist/.
if (process.argv.includes('--for-git') && !process.env._PACOTE_NO_PREPARE_) process.exit(0)

rmSync('dist', { recursive: true, force: true })
const { status } = spawnSync(
  process.execPath,
  ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'],
  {
    stdio: 'inherit',
  },
)
if (status !== 0) process.exit(status ?? 1)
chmodSync('dist/lib/cli/bin.js', 0o755)
