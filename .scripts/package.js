// Builds dist/. As `prepare`, it runs before a pack and when Cellway is installed from a git URL.
import { spawnSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'

// npm also runs `prepare` after an install in this repository, whose app reads the source and needs no dist/.
const { npm_command: command, npm_config_user_agent: agent = '', INIT_CWD: startedIn } = process.env
if (agent.startsWith('npm/') && ['ci', 'install'].includes(command) && startedIn === process.cwd())
  process.exit(0)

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
