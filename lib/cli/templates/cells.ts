import { type Concept, removerOf } from '../concept.ts'
import { type Field, isImage } from '../fields.ts'
import type { Files } from '../place.ts'
import { capital, code, commas, lines, quoted, unique } from './code.ts'
import { searchedIn } from './model.ts'
import { entries, listedIn, plainEntry, richEntry, sortsOf } from './shown.ts'

const PICTURE = "import { Picture } from '@/concepts/application/uploads/picture'"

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
  const columns = listedIn(concept).map((field) => plainEntry(concept, field))
  const opens = can.show ? 'show' : can.update && 'edit'
  return code`
import { cell, type Page } from 'cellway'
import { Pagination, ResourceMenu, ${searches && 'SearchForm, '}Table } from 'cellway/ui'
import { ${One}Resource } from '../resource'
import type { ${Type} } from '../table'

type Props = { model: Page<${Type}>${parent && `; ${parent.key}: number`} }

export const ${One}List = cell('${path}/list', {
  show: ({ ${commas(['model', parent?.key])} }: Props) => (
    <section className="cw-page">
      <h1>${capital(words)}</h1>
      <ResourceMenu of={${One}Resource} on="list" ${parent && `model={{ ${parent.key} }} `}/>
      ${searches && `<SearchForm of={model} name="search" label="Search ${words}" />`}
      <Table
        of={model}
        columns={${entries(concept.title ? columns : ["'id'", ...columns])}}
        sorts={${quoted(sortsOf(concept))}}
        ${opens && `link={(row) => ${One}Resource.pathTo('${opens}', row)}`}
        empty={<p>No ${words} found.</p>}
      />
      <Pagination of={model} />
    </section>
  ),
})`
}

function page(concept: Concept): string {
  const { path, One, Type, word, fields, relations, images, title, can } = concept
  const linked = relations.map(({ target }) => target).filter(({ hasPage }) => hasPage)
  const resources = linked.map(
    (other) =>
      other.path !== path && `import { ${other.One}Resource } from '@/concepts/${other.path}/resource'`,
  )
  const shown = entries(fields.map((field) => richEntry(concept, field)))
  const description = code`
<DescriptionList
  of={model}
  fields={${shown}}
/>`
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
${linked.length > 0 && "import Link from 'next/link'"}
${images.length > 0 && PICTURE}
${lines(unique(resources).sort())}
import { ${One}Resource } from '../resource'
import type { ${Type} } from '../table'

type Props = { model: ${Type}${can.delete && '; deleteAction: FormAction'} }

export const ${One}Page = cell('${path}/page', {
  show: ({ model${can.delete && ', deleteAction'} }: Props) => (
    <article className="cw-page">
      <h1>${title ? `{model.${title.name}}` : `${capital(word)} {model.id}`}</h1>
      ${can.delete ? menuWithButton : `${menu} />`}
      ${shown.includes('\n') ? description : `<DescriptionList of={model} fields={${shown}} />`}
    </article>
  ),
})`
}

function form({ path, One, Type, word, fields, relations, images }: Concept): string {
  const loaded = relations.flatMap(({ name, join }) => (join ? `'${name}'` : [])).join(' | ')
  const hasTags = fields.some(({ type }) => type === 'tags')
  // With no children a form draws the whole contract, and so follows its changes.
  const isPlain = !hasTags && images.length === 0
  const drawn = code`
<Form form={form} action={action}>
  ${lines(fields.map(control))}
  <Submit />
</Form>`
  const hasFields = fields.some(({ type }) => type !== 'tags')
  const imports = [
    !isPlain && hasFields && 'Field',
    'Form',
    'ResourceMenu',
    !isPlain && 'Submit',
    hasTags && 'Tags',
  ]
  return code`
import { cell, type FormAction } from 'cellway'
import { ${commas(imports)} } from 'cellway/ui'
${images.length > 0 && PICTURE}
import { ${One}Contract } from '../contract'
import { ${One}Resource } from '../resource'
import type { ${Type} } from '../table'

type Props = { model: Partial<${loaded ? `Omit<${Type}, ${loaded}>` : Type}>; action: FormAction }

export const ${One}Form = cell('${path}/form', {
  load: ({ model }: Props, context) => ${One}Contract.form(model, context),
  show: ({ model, action }, { data: form }) => (
    <section className="cw-page">
      <h1>{model.id ? 'Edit ${word}' : 'New ${word}'}</h1>
      <ResourceMenu of={${One}Resource} on={model.id ? 'edit' : 'new'} model={model} />
      ${isPlain ? '<Form form={form} action={action} />' : drawn}
    </section>
  ),
})`
}

function control(field: Field): string {
  const { key, label, type } = field
  const remover = removerOf(field)
  return lines([
    `<${type === 'tags' ? 'Tags' : 'Field'} of={form.fields.${key}} />`,
    isImage(field) &&
      `{model.${key} && <Picture of={model.${key}} alt="The current ${label.toLowerCase()}" version="thumb" />}`,
    isImage(field) && remover && `{model.${key} && <Field of={form.fields.${remover}} />}`,
  ])
}
