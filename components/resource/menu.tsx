import { Fragment, type ReactNode } from 'react'
import { translate } from '../../lib/contract/translate.ts'
import { hrefFor } from '../../lib/next/base-path.ts'
import type { PageName, Resource } from './resource.ts'

type LinkName = PageName | 'parent'

interface Props<Model> {
  of: Resource<Model>
  /** The page that the menu is on, which decides its links. */
  on: PageName
  /** On `list` and `new` it needs only the parent's key. */
  model?: Partial<NoInfer<Model>>
  /** Changes one link: a string is its text, `false` drops it, and a function draws it. */
  links?: { [Name in LinkName]?: string | false | ((href: string) => ReactNode) }
  locale?: string
  /** Goes after the links: more of them, or a delete button. */
  children?: ReactNode
}

const LINKS: Record<PageName, LinkName[]> = {
  list: ['parent', 'new'],
  new: ['parent', 'list'],
  show: ['parent', 'list', 'edit'],
  edit: ['list', 'show'],
}

const TEXT = {
  parent: 'Back to {parent}',
  list: 'All {plural}',
  new: 'New {name}',
  show: 'Show {name}',
  edit: 'Edit {name}',
}

/**
 * Links from one page of a resource to its other pages and to its parent. A page that does not exist gets none.
 *
 * @example
 * <ResourceMenu of={SongResource} on="show" model={song} links={{ edit: canEdit && 'Change' }} />
 */
export function ResourceMenu<Model>({ of: resource, on, model, links = {}, locale, children }: Props<Model>) {
  const say = (text: string) => translate(locale, text)
  const words = {
    name: say(resource.name),
    plural: say(resource.plural),
    parent: say(resource.parent?.resource.name ?? ''),
  }

  const items = LINKS[on].flatMap((name) => {
    const link = links[name] ?? translate(locale, TEXT[name], words)
    const href = link && addressOf(resource, name, model)
    if (!link || !href) return []
    return (
      <Fragment key={name}>
        {typeof link === 'function' ? link(href) : <a href={hrefFor(href)}>{link}</a>}
      </Fragment>
    )
  })
  if (items.length === 0 && !children) return null

  return (
    <nav className="cw-menu" aria-label={words.plural}>
      {items}
      {children}
    </nav>
  )
}

function addressOf<Model>(resource: Resource<Model>, name: LinkName, model: Partial<Model> = {}) {
  if (name !== 'parent') return resource.pages.includes(name) && resource.pathTo(name, model)
  const { parent } = resource
  const id = parent && model[parent.key as keyof Model]
  return id != null && parent?.resource.pages.includes('show') && parent.resource.pathTo('show', { id })
}
