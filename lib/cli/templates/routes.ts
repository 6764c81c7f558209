import type { App } from '../app.ts'
import { blockingIn } from '../blocking.ts'
import type { Files } from '../place.ts'
import { code } from './code.ts'

interface Routes {
  /** Each page's source, by its folder under `app`. */
  pages: Record<string, string>
  /** The folders that need a layout, unless one above them shows the flash. */
  layouts: string[]
  hasAuth: boolean
}

/** Fits pages to the app, under layouts that show the flash and who is logged in. */
export function routeFiles(app: App, { pages, layouts, hasAuth }: Routes): Files {
  // A form must not stream behind a fallback, where it stays hidden without JavaScript.
  const blocks = blockingIn(app) === 'instant'
  const finish = (text: string) =>
    blocks ? text.replace('\n\n', '\n\nexport const instant = false\n\n') : text
  return Object.fromEntries([
    ...layouts
      .filter((folder) => !hasFlashAbove(app, folder))
      .map((folder) => [`app${folder}/layout.tsx`, finish(layout(lacksMain(app), hasAuth))]),
    ...Object.entries(pages).map(([folder, text]) => [`app${folder}/page.tsx`, finish(text)]),
  ])
}

function hasFlashAbove(app: App, folder: string): boolean {
  const segments = folder.split('/')
  const above = segments.slice(1).map((_, index) => segments.slice(0, index + 1).join('/'))
  return above.some((path) => app.read(`${app.source}app${path}/layout.tsx`)?.includes('<Flash '))
}

/** As in create-next-app's layout, which leaves `<main>` to each page. */
const lacksMain = (app: App) =>
  /<body[^>]*>\s*\{children\}/.test(app.read(`${app.source}app/layout.tsx`) ?? '')

// Not in the root layout: the flash is read from a cookie, which would make every page of the app dynamic.
const layout = (addsMain: boolean, hasAuth: boolean) => code`
import { takeFlash } from 'cellway/next'
import { Flash } from 'cellway/ui'
import type { ReactNode } from 'react'
${hasAuth && "import { logOut } from '@/concepts/auth/actions'\nimport { AuthMenu } from '@/concepts/auth/cells/menu'"}

export default async function Layout({ children }: { children: ReactNode }) {
  return (
    <>
      ${hasAuth && '<AuthMenu logOut={logOut} />'}
      ${addsMain ? '<main>{children}</main>' : '{children}'}
      <Flash message={await takeFlash()} />
    </>
  )
}`
