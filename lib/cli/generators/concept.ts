import { blockingIn, SUSPENSE_ADVICE } from '../blocking.ts'
import { columnsIn } from '../columns.ts'
import { type Concept, readConcept } from '../concept.ts'
import { conceptSegments, namesOf } from '../names.ts'
import { cellTests } from '../templates/cell-tests.ts'
import { cellFiles } from '../templates/cells.ts'
import { modelFiles } from '../templates/model.ts'
import { operationTests } from '../templates/operation-tests.ts'
import { operationFiles } from '../templates/operations.ts'
import { listFolder, pageFiles } from '../templates/pages.ts'
import { storageFiles } from '../templates/storage.ts'
import { storyFiles } from '../templates/stories.ts'
import type { Generator } from './index.ts'

export const concept: Generator = {
  summary: 'a scaffold without its pages',
  words: 'fields',
  hasTable: true,
  identify({ name, namespace }) {
    const names = namesOf(conceptSegments(name, namespace))
    return { key: `concept ${names.path}`, names }
  },
  write: (app, request) => conceptFiles(readConcept(app, request)),
}

export const scaffold: Generator = {
  ...concept,
  summary: 'a table, contract, operations, actions, finder, representer, cells, pages, stories and tests',
  write(app, request) {
    const described = readConcept(app, request)
    const output = conceptFiles(described)
    const { can, address } = described
    const start = can.list
      ? listFolder(described)
      : can.create
        ? `${listFolder(described)}/new`
        : `${address}/[id]`
    const advice = blockingIn(app) === 'suspense' ? `${SUSPENSE_ADVICE}\n\n` : ''
    const next = `${advice}Start the app and open ${start}. Its pages are open to everyone until the operations have a Policy.`
    return { ...output, files: { ...output.files, ...pageFiles(described, app) }, next }
  },
}

function conceptFiles(described: Concept) {
  const parts = [storageFiles, modelFiles, operationFiles, cellFiles, storyFiles]
  const files = Object.assign({}, ...parts.map((part) => part(described)), {
    [`tests/concepts/${described.path}/operations.test.ts`]: operationTests(described),
    [`tests/concepts/${described.path}/cells.test.tsx`]: cellTests(described),
  })
  const parent = described.parent && `concept ${described.parent.path}`
  return { files, parent, columns: columnsIn(described) }
}
