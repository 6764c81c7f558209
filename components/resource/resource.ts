export type PageName = 'list' | 'new' | 'show' | 'edit'

interface Definition<Model> {
  /** What people call one, such as "song". */
  name: string
  /** The default is the name with an "s". */
  plural?: string
  /** The address of the list, such as `/songs`. */
  path: string
  /** The resource that this one belongs to, and the field that holds its id. */
  parent?: { resource: Resource<object>; key: keyof Model & string }
  /** The pages that exist. The default is all four. */
  pages?: readonly PageName[]
}

export interface Resource<Model> {
  readonly name: string
  readonly plural: string
  readonly path: string
  readonly parent?: { resource: Resource<object>; key: string }
  readonly pages: readonly PageName[]
  /** `show` and `edit` read the model's id. Under a parent, `list` and `new` read the parent's key. */
  pathTo(page: PageName, model?: Partial<Model>): string
}

/**
 * Names a concept's pages once, for links, menus and redirects. Nesting is shallow: the list and the form for a
 * new record lie under the parent (`/albums/1/songs`), and a stored record has its own address (`/songs/7`).
 *
 * @example
 * const SongResource = resource<Song>({ name: 'song', path: '/songs' })
 * SongResource.pathTo('edit', song) // "/songs/7/edit"
 */
export function resource<Model extends { id: string | number }>(
  definition: Definition<Model>,
): Resource<Model> {
  const { name, plural = `${name}s`, path, parent, pages = ['list', 'new', 'show', 'edit'] } = definition

  function pathTo(page: PageName, model: Record<string, unknown> = {}): string {
    const segment = (field: string) => {
      if (model[field] != null) return encodeURIComponent(String(model[field]))
      throw new Error(`Resource "${name}" needs ${field} for its ${page} page. Pass a model that has it.`)
    }
    if (page === 'show') return `${path}/${segment('id')}`
    if (page === 'edit') return `${path}/${segment('id')}/edit`
    const list = parent ? `${parent.resource.path}/${segment(parent.key)}/${path.split('/').at(-1)}` : path
    return page === 'new' ? `${list}/new` : list
  }

  return { name, plural, path, parent, pages, pathTo }
}
