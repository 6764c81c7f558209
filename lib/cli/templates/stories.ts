import type { Concept } from '../concept.ts'
import type { Files } from '../place.ts'
import { code, object, storyTitle } from './code.ts'

const STORYBOOK = "import type { Meta, StoryObj } from '@storybook/nextjs-vite'"

export function storyFiles(concept: Concept): Files {
  const { path, can } = concept
  return {
    ...(can.list && { [`stories/concepts/${path}/list.stories.tsx`]: list(concept) }),
    ...(can.show && { [`stories/concepts/${path}/page.stories.tsx`]: page(concept) }),
    ...((can.create || can.update) && { [`stories/concepts/${path}/form.stories.tsx`]: form(concept) }),
  }
}

const AS_MEMBER = 'parameters: { cells: { context: { viewer: testViewer } } }'

export const VIEWER = "import { testViewer } from '@/concepts/auth/memory'"

const meta = (path: string, Cell: string, asMember = false) => code`
export default ${object([`title: '${storyTitle(path)}'`, `component: ${Cell}`, asMember && AS_MEMBER])} satisfies Meta<typeof ${Cell}>

type Story = StoryObj<typeof ${Cell}>`

/** The source of an action that runs the real operation, on the first sample or its parent. */
export const sampleAction = (operation: string, bound: boolean) =>
  bound ? `formAction(${operation}, { bound: ['id'] }).bind(null, 1)` : `formAction(${operation})`

const list = ({ path, One, parent }: Concept) => code`
${STORYBOOK}
import { ${One}List } from '@/concepts/${path}/cells/list'
import { ${One}Finder } from '@/concepts/${path}/finder'
import { sample${One}Rows } from '@/concepts/${path}/memory'

${meta(`${path}/list`, `${One}List`)}

export const Filled: Story = { args: { model: await ${One}Finder.find(sample${One}Rows)${parent && `, ${parent.key}: 1`} } }

export const Empty: Story = { args: { ${parent && '...Filled.args, '}model: await ${One}Finder.find([]) } }`

const page = ({ path, One, can, forMembers }: Concept) => code`
${STORYBOOK}
${can.delete && "import { formAction } from 'cellway'"}
${can.delete && forMembers && VIEWER}
import { ${One}Page } from '@/concepts/${path}/cells/page'
import { sample${One} } from '@/concepts/${path}/memory'
${can.delete && `import { Delete${One} } from '@/concepts/${path}/operations/delete'`}

${meta(`${path}/page`, `${One}Page`, can.delete && forMembers)}

export const Default: Story = {
  args: { model: sample${One}${can.delete && `, deleteAction: ${sampleAction(`Delete${One}`, true)}`} },
}`

function form({ path, One, parent, can, forMembers }: Concept): string {
  const story = (name: string, model: string, action: string) =>
    `export const ${name}: Story = {\n  args: { model: ${model}, action: ${action} },\n}`
  return code`
${STORYBOOK}
import { formAction } from 'cellway'
${forMembers && VIEWER}
import { ${One}Form } from '@/concepts/${path}/cells/form'
${can.update && `import { sample${One} } from '@/concepts/${path}/memory'`}
${can.create && `import { Create${One} } from '@/concepts/${path}/operations/create'`}
${can.update && `import { Update${One} } from '@/concepts/${path}/operations/update'`}

${meta(`${path}/form`, `${One}Form`, forMembers)}

${can.create && story('New', parent ? `{ ${parent.key}: 1 }` : '{}', sampleAction(`Create${One}`, !!parent))}

${can.update && story('Edit', `sample${One}`, sampleAction(`Update${One}`, true))}`
}
