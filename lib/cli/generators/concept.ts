import type { App } from '../app.ts'
import { blockingIn, SUSPENSE_ADVICE } from '../blocking.ts'
import { columnsIn } from '../columns.ts'
import { type Concept, readConcept } from '../concept.ts'
import type { Draft } from '../draft.ts'
import { conceptSegments, type Names, namesOf } from '../names.ts'
import { place } from '../place.ts'
import { listing } from '../registry.ts'
import { apiFiles, canPost } from '../templates/api.ts'
import { cellTests } from '../templates/cell-tests.ts'
import { cellFiles } from '../templates/cells.ts'
import { lines } from '../templates/code.ts'
import { contractFiles } from '../templates/contract.ts'
import { modelFiles } from '../templates/model.ts'
import { operationTests } from '../templates/operation-tests.ts'
import { operationFiles } from '../templates/operations.ts'
import { listFolder, pageFiles } from '../templates/pages.ts'
import { SCHEMA_FILES, SCHEMA_LISTINGS } from '../templates/services.ts'
import { storageFiles } from '../templates/storage.ts'
import { storyFiles } from '../templates/stories.ts'
import type { Generator, Output } from './index.ts'

export const concept: Generator = {
  summary: 'a scaffold without its pages',
  words: 'fields',
  hasTable: true,
  identify({ name, namespace }) {
    const names = namesOf(conceptSegments(name, namespace))
    return { key: keyOf(names), listings: [...inSchema(names), optionsOf(names), ...ownServices(names)] }
  },
  write: (app, request, ledger) => conceptOutput(app, readConcept(app, request, ledger)),
}

export const scaffold: Generator = {
  ...concept,
  summary: 'a table, contract, operations, actions, finder, representer, cells, pages, stories and tests',
  write(app, request, ledger) {
    const described = readConcept(app, request, ledger)
    const { files, next, ...output } = conceptOutput(app, described)
    const { can, address, forMembers, hasAuth } = described
    const lists = listFolder(described)
    const start = can.list ? lists : can.create ? `${lists}/new` : `${address}/[id]`
    const access = forMembers
      ? 'Everyone can read, and any member can write.'
      : `Its pages are open to everyone${hasAuth ? '' : ' until the operations have a Policy'}.`
    const advice = blockingIn(app) === 'suspense' && `${SUSPENSE_ADVICE}\n`
    return {
      ...output,
      files: { ...files, ...pageFiles(described, app) },
      next: lines([advice, `Start the app and open ${start}. ${access}`, next]),
    }
  },
}

function conceptOutput(app: App, described: Concept): Output {
  const { path, table, title, parent, relations, images, hasAuth, hasApi, can } = described
  const parts = [storageFiles, modelFiles, contractFiles, operationFiles, cellFiles, apiFiles, storyFiles]
  const files = Object.assign({}, ...parts.map((part) => part(described)), {
    [`tests/concepts/${path}/operations.test.ts`]: operationTests(described),
    [`tests/concepts/${path}/cells.test.tsx`]: cellTests(described),
  })
  const targets = relations.filter(({ isToItself }) => !isToItself).map(({ target }) => target)
  const needs = [
    ...targets.map(keyOf),
    hasAuth && 'auth',
    images.length > 0 && 'shared uploads',
    hasApi && 'shared api',
    hasApi && hasAuth && 'shared api session',
  ].filter((need) => need !== false)
  const joins = relations.flatMap(({ join }) => join?.table ?? [])
  // What it leads to is in the schema already, unless Cellway 0.1 wrote that.
  const tables = [...(parent ? [parent] : []), ...targets, described].flatMap(inSchema)

  return {
    files,
    facts: {
      parent: parent && keyOf(parent),
      needs: needs.length > 0 ? [...new Set(needs)] : undefined,
      table,
      moreTables: joins.length > 0 ? joins : undefined,
      title: title?.name,
      columns: columnsIn(described),
    },
    listings: [...SCHEMA_LISTINGS, ...tables, optionsOf(described)],
    edit: (draft) => addSchema(app, draft),
    next: lines([
      hasApi &&
        `Its API is at /api${can.list || can.create ? listFolder(described) : `${described.address}/[id]`}.`,
      hasApi &&
        can.create &&
        !canPost(described) &&
        'That has no POST, since only a form can send a required image.',
    ]),
  }
}

async function addSchema(app: App, draft: Draft): Promise<void> {
  for (const [path, text] of Object.entries(await place(app, SCHEMA_FILES)))
    if (draft.read(path) === undefined) draft.write(path, text)
}

const keyOf = ({ path }: Names) => `concept ${path}`

const inSchema = ({ path, one, One, many }: Names) => [
  listing('tables', `...${one}Tables`, `${one}Tables`, `${path}/table`),
  listing('samples', `${many}: sample${One}Rows`, `sample${One}Rows`, `${path}/memory`),
]

const optionsOf = ({ path, one }: Names) =>
  listing('options', `...${one}Options`, `${one}Options`, `${path}/repository`)

/** Cellway 0.1 gave each concept services of its own. */
const ownServices = ({ path, one, One }: Names) => [
  listing('services', `...${one}Services(database)`, `${one}Services`, `${path}/services`),
  listing('memory', `...memory${One}Services(database)`, `memory${One}Services`, `${path}/memory`),
]
