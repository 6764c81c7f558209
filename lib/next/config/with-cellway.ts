import type { NextConfig } from 'next'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Awaitable } from '../../support/awaitable.ts'
import { watchExchanges } from '../server/exchanges.ts'
import { withRelay } from './rewrites.ts'
import { routesOf } from './routes.ts'

type AnyConfig = Awaitable<NextConfig> | ((...given: never[]) => Awaitable<NextConfig>)

/**
 * Adds what Cellway needs to a Next config, and keeps all that is there. It takes an object, a promise or a
 * function, and gives the same kind back, so it can stand inside or outside other plugins.
 *
 * @example
 * export default withCellway({ cacheComponents: true })
 */
export function withCellway(config?: NextConfig): NextConfig
export function withCellway<Config extends AnyConfig>(config: Config): Config
export function withCellway(config: AnyConfig = {}): AnyConfig {
  const root = projectFolder()
  const settle = (given: Awaitable<NextConfig>) =>
    given instanceof Promise ? given.then((own) => extend(own, root)) : extend(given as NextConfig, root)
  return typeof config === 'function' ? (...given) => settle(config(...given)) : settle(config)
}

function extend(config: NextConfig, root: string): NextConfig {
  // `next start` and `next dev` read the config in the server's process, before its first request.
  watchExchanges(config.basePath ?? '')
  const { serverExternalPackages = [], transpilePackages = [], rewrites } = config
  const bodyLimit = bytesIn(config.experimental?.serverActions?.bodySizeLimit ?? '1mb')

  return {
    ...config,
    // PGlite reads its WebAssembly from beside its own files, so it must not be bundled.
    serverExternalPackages: [
      ...new Set([...serverExternalPackages, ...(transpilePackages.includes(PGLITE) ? [] : [PGLITE])]),
    ],
    env: { ...config.env, CELLWAY_BODY_LIMIT: String(bodyLimit) },
    // A static export has no server to relay anything.
    ...(config.output !== 'export' && {
      rewrites: async () => withRelay((await rewrites?.()) ?? [], routesOf(root, config.pageExtensions)),
    }),
  }
}

const PGLITE = '@electric-sql/pglite'

/** As Next reads a size, with 1,024 bytes to a "kb". Next itself refuses one that is malformed. */
function bytesIn(size: string | number): number {
  const unit = /([kmgtp])b$/i.exec(String(size))?.[1]?.toLowerCase()
  return Math.floor(parseFloat(String(size)) * 1024 ** (unit ? 'kmgtp'.indexOf(unit) + 1 : 0))
}

/** Next does not tell a config where it lies, and `next build apps/shop` does not change into that folder. */
function projectFolder(): string {
  const [, file] = /^\s*at (?:[^(\n]*\()?(.+[\\/]next\.config\.[\w.]+)/m.exec(new Error().stack ?? '') ?? []
  if (!file) return process.cwd()
  return dirname(file.startsWith('file:') ? fileURLToPath(file) : file)
}
