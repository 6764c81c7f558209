import type { App } from '../app.ts'
import type { Draft } from '../draft.ts'
import type { Packages } from '../init/packages.ts'
import type { Entry, Ledger } from '../ledger.ts'
import type { Files } from '../place.ts'
import type { Listing } from '../registry.ts'
import { auth } from './auth.ts'
import { cell } from './cell.ts'
import { concept, scaffold } from './concept.ts'
import { contract } from './contract.ts'
import { operation } from './operation.ts'

/** What was typed. */
export interface Request {
  kind: string
  name: string
  words: string[]
  namespace?: string
  parent?: string
  only?: string
  api?: boolean
  public?: boolean
  install?: boolean
  force?: boolean
  dryRun?: boolean
}

export interface Output {
  files: Files
  /** What the ledger keeps beside the files. */
  facts?: Omit<Entry, 'files' | 'migrations'>
  /** Its lines in the lists of concepts/application. */
  listings?: Listing[]
  packages?: Omit<Packages, 'scripts'>
  /** Changes the app's own files. `destroy` leaves these changes. */
  edit?(draft: Draft): void | Promise<void>
  /** What to do next. */
  next?: string
}

export interface Generator {
  summary: string
  /** What the words after the name are. Without them it takes no name either. */
  words?: string
  hasTable?: boolean
  /** The key of its entry in the ledger, and every line that it may have in a list. */
  identify(request: Pick<Request, 'name' | 'namespace'>): { key: string; listings?: Listing[] }
  write(app: App, request: Request, ledger: Ledger): Output
}

export const generators = { auth, cell, contract, operation, concept, scaffold }

export const generatorOf = ({ kind }: Pick<Request, 'kind'>): Generator =>
  generators[kind as keyof typeof generators]
