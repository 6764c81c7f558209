import type { App } from '../app.ts'
import type { Columns } from '../columns.ts'
import type { Names } from '../names.ts'
import type { Files } from '../place.ts'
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
  force?: boolean
  dryRun?: boolean
}

export interface Generator {
  summary: string
  /** What the words after the name are. */
  words: string
  hasTable?: boolean
  /** The key of its entry in the ledger, and the concept's names when it has a table and services. */
  identify(request: Pick<Request, 'name' | 'namespace'>): { key: string; names?: Names }
  write(app: App, request: Request): { files: Files; parent?: string; columns?: Columns; next?: string }
}

export const generators = { cell, contract, operation, concept, scaffold }

export const generatorOf = ({ kind }: Pick<Request, 'kind'>): Generator =>
  generators[kind as keyof typeof generators]
