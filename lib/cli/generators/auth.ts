import { randomBytes } from 'node:crypto'
import { readdirSync } from 'node:fs'
import { join, sep } from 'node:path'
import type { App } from '../app.ts'
import { blockingIn, SUSPENSE_ADVICE } from '../blocking.ts'
import { checkDatabase } from '../concept.ts'
import type { Draft } from '../draft.ts'
import { lineEnd } from '../edit.ts'
import { ignore } from '../init/init.ts'
import type { Ledger } from '../ledger.ts'
import { Refusal } from '../refusal.ts'
import { listing } from '../registry.ts'
import { cellFiles } from '../templates/auth/cells.ts'
import { helperFiles } from '../templates/auth/helpers.ts'
import { libraryFiles } from '../templates/auth/library.ts'
import { operationFiles } from '../templates/auth/operations.ts'
import { pageFiles, PAGES } from '../templates/auth/pages.ts'
import { AUTH_TABLES, storageFiles } from '../templates/auth/storage.ts'
import { testFiles } from '../templates/auth/tests.ts'
import { lines } from '../templates/code.ts'
import type { Generator } from './index.ts'

const listings = [
  listing('services', '...authServices(database)', 'authServices', 'auth/services'),
  listing('memory', '...memoryAuthServices(database)', 'memoryAuthServices', 'auth/memory'),
  listing('settings', 'request: readViewer', 'readViewer', 'auth/session'),
]

export const auth: Generator = {
  summary: 'sign-up, login, logout, password reset and the viewer, over Better Auth',
  identify: () => ({ key: 'auth', listings }),

  write(app, _request, ledger) {
    checkDatabase(app, 'Auth')
    checkAddresses(app)
    const parts = [storageFiles, libraryFiles, helperFiles, operationFiles, cellFiles, testFiles]
    const [table, ...moreTables] = AUTH_TABLES
    return {
      files: Object.assign({}, ...parts.map((part) => part()), pageFiles(app)),
      facts: { table, moreTables },
      listings,
      packages: { dependencies: ['better-auth', 'nodemailer'], devDependencies: ['@types/nodemailer'] },
      edit: (draft) => addSecret(draft),
      next: advice(app, ledger),
    }
  },
}

/** Next refuses to build two pages for one address, in whichever route groups they are. */
function checkAddresses(app: App): void {
  for (const found of readdirSync(join(app.root, app.source, 'app'), { recursive: true, encoding: 'utf8' })) {
    const path = `/${found.replaceAll(sep, '/')}`
    const address = /^(.*)\/(page|route)\.[jt]sx?$/.exec(path.replace(/\/\([^/]+\)/g, ''))?.[1]
    if (address && address in PAGES && !path.startsWith('/(auth)/'))
      throw new Refusal(
        `Auth needs the address ${address}, which ${app.source}app${path} has. Move that first.`,
      )
  }
}

function addSecret(draft: Draft): void {
  const texts = ['.env.local', '.env'].map((path) => draft.read(path) ?? '')
  if (texts.some((text) => /^\s*(export\s+)?BETTER_AUTH_SECRET\s*=\s*[^\s#]/m.test(text))) return
  const [text = ''] = texts
  const start = text === '' || text.endsWith('\n') ? text : text + lineEnd(text)
  const secret = randomBytes(32).toString('base64url')
  draft.write('.env.local', `${start}BETTER_AUTH_SECRET=${secret}${lineEnd(text)}`, 'adds BETTER_AUTH_SECRET')
  if (!/^\/?\.env(\*|\*\.local|\.\*)\s*$/m.test(draft.read('.gitignore') ?? '')) ignore(draft, ['.env.local'])
}

function advice(app: App, ledger: Ledger): string {
  const isOpen = (key: string) => key.startsWith('concept ') && !ledger[key]?.needs?.includes('auth')
  const open = Object.keys(ledger).filter(isOpen)
  return lines([
    blockingIn(app) === 'suspense' && `${SUSPENSE_ADVICE}\n`,
    'Start the app and open /signup. Reset links are printed until you set SMTP_URL and APP_URL.',
    'Give a deployed app a BETTER_AUTH_SECRET of its own.',
    open.length > 0 &&
      `Still open to everyone: ${open.join(', ')}. Generate each again, or add Policy(isMember) to its operations.`,
  ])
}
