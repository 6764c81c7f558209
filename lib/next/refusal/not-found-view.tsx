import { workAsyncStorage } from 'next/dist/server/app-render/work-async-storage.external'
import type { ComponentType, ReactNode } from 'react'
import type { Awaitable } from '../../support/awaitable.ts'

/** Next's tree of the files that make up one route. */
type LoaderTree = [segment: string, slots: { children?: LoaderTree }, files: { 'not-found'?: SourceFile }]
type SourceFile = [load: () => Awaitable<{ default: ComponentType }>, path: string]
/** The stylesheets of each of those files, by its path with no extension. */
type Stylesheets = Record<string, { path: string }[] | undefined>

// A bundler would try to follow the paths that are given to these modules, if they were imported.
const builtIn = process.getBuiltinModule

/**
 * The app's own `not-found.tsx` that is nearest to the page being rendered, with its styles. Next has no public way
 * to it, so this reads the page's compiled files. Undefined if there is none, or if they are not as expected.
 */
export async function notFoundView(): Promise<ReactNode> {
  try {
    const page = workAsyncStorage.getStore()?.page ?? ''
    const { cache } = builtIn('node:module').createRequire(process.execPath)
    const file = Object.keys(cache).find((path) =>
      path.replaceAll('\\', '/').endsWith(`/server/app${page}.js`),
    )
    if (!file) return undefined

    const [load, source = ''] = nearest((await cache[file]?.exports)?.routeModule.userland.loaderTree) ?? []
    // Next's own view has no link to go on by.
    if (!load || /\bnext[\\/]dist[\\/]/.test(source)) return undefined
    const { default: NotFound } = await load()
    const sheets = stylesheetsOf(file)[source.replace(/\.\w+$/, '')] ?? []
    const assets = `${process.env.__NEXT_ASSET_PREFIX ?? ''}/_next`
    return (
      <>
        {sheets.map(({ path }) => (
          <link key={path} rel="stylesheet" precedence="next" href={`${assets}/${encodeURI(path)}`} />
        ))}
        <NotFound />
      </>
    )
  } catch {
    return undefined
  }
}

function nearest([, { children }, files]: LoaderTree): SourceFile | undefined {
  return (children && nearest(children)) ?? files['not-found']
}

const known = new Map<string, Stylesheets>()

function stylesheetsOf(compiledPage: string): Stylesheets {
  const kept = process.env.NODE_ENV === 'production' && known.get(compiledPage)
  if (kept) return kept
  // The manifest is a script that sets one global, and Next reads it in this way too.
  const script = builtIn('node:fs').readFileSync(
    compiledPage.replace(/\.js$/, '_client-reference-manifest.js'),
    'utf8',
  )
  const globals = {
    process: { env: {} },
    __RSC_MANIFEST: {} as Record<string, { entryCSSFiles: Stylesheets }>,
  }
  builtIn('node:vm').runInNewContext(script, globals)
  const sheets = Object.values(globals.__RSC_MANIFEST)[0]?.entryCSSFiles ?? {}
  known.set(compiledPage, sheets)
  return sheets
}
