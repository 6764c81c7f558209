import type { App } from '../app.ts'
import type { Concept } from '../concept.ts'
import type { Files } from '../place.ts'
import { capital, code, unique } from './code.ts'
import { routeFiles } from './routes.ts'

/** The routes, and a layout that shows the flash. */
export function pageFiles(concept: Concept, app: App): Files {
  const { address, can, hasAuth } = concept
  const lists = listFolder(concept)
  const pages = {
    ...(can.list && { [lists]: list(concept) }),
    ...(can.create && { [`${lists}/new`]: blank(concept) }),
    ...(can.show && { [`${address}/[id]`]: show(concept) }),
    ...(can.update && { [`${address}/[id]/edit`]: edit(concept) }),
  }
  const folders = [(can.list || can.create) && lists, (can.show || can.update) && address]
  return routeFiles(app, { pages, layouts: unique(folders), hasAuth })
}

export const listFolder = ({ address, parent }: Concept) =>
  parent ? `${parent.address}/[id]/${address.split('/').at(-1)}` : address

const list = ({ path, One, Many, words, parent }: Concept) => code`
import { page } from 'cellway/next'
import { ${One}List } from '@/concepts/${path}/cells/list'
import { List${Many} } from '@/concepts/${path}/operations/list'

export const metadata = { title: '${capital(words)}' }

export default page(List${Many}, ({ model${parent && ', parent'} }) => <${One}List model={model} ${parent && `${parent.key}={parent.id} `}/>)`

const blank = ({ path, One, word, parent }: Concept) => code`
import { page } from 'cellway/next'
import { create${One} } from '@/concepts/${path}/actions'
import { ${One}Form } from '@/concepts/${path}/cells/form'
import { New${One} } from '@/concepts/${path}/operations/create'

export const metadata = { title: 'New ${word}' }

export default page(New${One}, ({ model${parent && ', parent'} }) => (
  <${One}Form model={model} action={create${One}${parent && '.bind(null, parent.id)'}} />
))`

const show = ({ path, One, word, title, can }: Concept) => code`
import { page } from 'cellway/next'
${can.delete && `import { delete${One} } from '@/concepts/${path}/actions'`}
import { ${One}Page } from '@/concepts/${path}/cells/page'
import { Show${One} } from '@/concepts/${path}/operations/show'

const Page = page(Show${One}, ({ model }) => (
  <${One}Page model={model} ${can.delete && `deleteAction={delete${One}.bind(null, model.id)} `}/>
))

export const generateMetadata = Page.metadata(({ model }) => ({ title: ${title ? `model.${title.name}` : `\`${capital(word)} \${model.id}\``} }))
export default Page`

const edit = ({ path, One, word }: Concept) => code`
import { page } from 'cellway/next'
import { update${One} } from '@/concepts/${path}/actions'
import { ${One}Form } from '@/concepts/${path}/cells/form'
import { Edit${One} } from '@/concepts/${path}/operations/update'

export const metadata = { title: 'Edit ${word}' }

export default page(Edit${One}, ({ model }) => (
  <${One}Form model={model} action={update${One}.bind(null, model.id)} />
))`
