import type { Concept } from '../concept.ts'
import type { Files } from '../place.ts'
import { capital, code, commas, quoted } from './code.ts'
import { columnsOf, searchedIn } from './model.ts'

export function cellFiles(concept: Concept): Files {
  const { path, can } = concept
  return {
    ...(can.list && { [`concepts/${path}/cells/list.tsx`]: list(concept) }),
    ...(can.show && { [`concepts/${path}/cells/page.tsx`]: page(concept) }),
    ...((can.create || can.update) && { [`concepts/${path}/cells/form.tsx`]: form(concept) }),
  }
}

function list(concept: Concept): string {
  const { path, One, Type, words, parent, can } = concept
  const searches = searchedIn(concept).length > 0
  const opens = can.show ? 'show' : can.update && 'edit'
  return code`
import { cell, type Page } from 'cellway'
import { Pagination, ResourceMenu, ${searches && 'SearchForm, '}Table } from 'cellway/ui'
import { ${One}Resource } from '../resource'
import type { ${Type} } from '../table'

type Props = { model: Page<${Type}>${parent && `; ${parent.key}: number`} }

const columns = ${quoted(columnsOf(concept))} as const

export const ${One}List = cell('${path}/list', {
  show: ({ ${commas(['model', parent?.key])} }: Props) => (
    <section className="cw-page">
      <h1>${capital(words)}</h1>
      <ResourceMenu of={${One}Resource} on="list" ${parent && `model={{ ${parent.key} }} `}/>
      ${searches && `<SearchForm of={model} name="search" label="Search ${words}" />`}
      <Table
        of={model}
        columns={columns}
        sorts={columns}
        ${opens && `link={(row) => ${One}Resource.pathTo('${opens}', row)}`}
        empty={<p>No ${words} found.</p>}
      />
      <Pagination of={model} />
    </section>
  ),
})`
}

function page({ path, One, Type, word, fields, title, can }: Concept): string {
  const menu = `<ResourceMenu of={${One}Resource} on="show" model={model}`
  const menuWithButton = code`
${menu}>
  <ConfirmButton action={deleteAction} question="Delete this ${word}?" confirm="Delete ${word}">
    Delete
  </ConfirmButton>
</ResourceMenu>`
  return code`
import { cell${can.delete && ', type FormAction'} } from 'cellway'
import { ${can.delete && 'ConfirmButton, '}DescriptionList, ResourceMenu } from 'cellway/ui'
import { ${One}Resource } from '../resource'
import type { ${Type} } from '../table'

type Props = { model: ${Type}${can.delete && '; deleteAction: FormAction'} }

export const ${One}Page = cell('${path}/page', {
  show: ({ model${can.delete && ', deleteAction'} }: Props) => (
    <article className="cw-page">
      <h1>${title ? `{model.${title.name}}` : `${capital(word)} {model.id}`}</h1>
      ${can.delete ? menuWithButton : `${menu} />`}
      <DescriptionList of={model} fields={${quoted(fields.map(({ name }) => name))}} />
    </article>
  ),
})`
}

const form = ({ path, One, Type, word }: Concept) => code`
import { cell, type FormAction } from 'cellway'
import { Form, ResourceMenu } from 'cellway/ui'
import { ${One}Contract } from '../contract'
import { ${One}Resource } from '../resource'
import type { ${Type} } from '../table'

type Props = { model: Partial<${Type}>; action: FormAction }

export const ${One}Form = cell('${path}/form', {
  load: ({ model }: Props, context) => ${One}Contract.form(model, context),
  show: ({ model, action }, { data: form }) => (
    <section className="cw-page">
      <h1>{model.id ? 'Edit ${word}' : 'New ${word}'}</h1>
      <ResourceMenu of={${One}Resource} on={model.id ? 'edit' : 'new'} model={model} />
      <Form form={form} action={action} />
    </section>
  ),
})`
