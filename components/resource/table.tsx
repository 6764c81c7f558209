import type { ReactNode } from 'react'
import { translate } from '../../lib/contract/translate.ts'
import type { Page } from '../../lib/finder/page.ts'
import { hrefFor } from '../../lib/next/base-path.ts'
import { SortLink } from '../sort-link.tsx'
import { resolveFields, type ShownField } from './fields.tsx'

interface Props<Row> {
  /** Rows, or a finder's page of them. */
  of: readonly Row[] | Page<Row>
  columns: readonly ShownField<NoInfer<Row>>[]
  /** The columns whose heading sorts the page. The finder must list them too. */
  sorts?: readonly (keyof NoInfer<Row> & string)[]
  /** Makes the first column a link. */
  link?: (row: Row) => string
  caption?: ReactNode
  /** Replaces the table when there are no rows. */
  empty?: ReactNode
  locale?: string
}

/**
 * A table of models. The first column heads its row.
 *
 * @example
 * <Table of={page} columns={['title', { label: 'Length', show: minutes }]} sorts={['title']} empty="No songs." />
 */
export function Table<Row>({ of, columns, sorts = [], link, caption, empty, locale }: Props<Row>) {
  const [rows, page] = 'items' in of ? [of.items, of] : [of]
  if (rows.length === 0 && empty !== undefined) return empty
  const fields = resolveFields(columns, locale)
  const labels = { ascending: translate(locale, 'ascending'), descending: translate(locale, 'descending') }

  return (
    // Focusable, so that a keyboard can scroll a table that is wider than the screen.
    <div className="cw-table" tabIndex={0}>
      <table>
        {caption && <caption>{caption}</caption>}
        <thead>
          <tr>
            {fields.map(({ name, label }, index) => (
              <th key={index} scope="col">
                {page && name && sorts.some((sort) => sort === name) ? (
                  <SortLink of={page} by={name} labels={labels}>
                    {label}
                  </SortLink>
                ) : (
                  label
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, place) => (
            <tr key={(row as { id?: string | number }).id ?? place}>
              {fields.map(({ show }, index) =>
                index === 0 ? (
                  <th key={index} scope="row">
                    {link ? <a href={hrefFor(link(row))}>{show(row)}</a> : show(row)}
                  </th>
                ) : (
                  <td key={index}>{show(row)}</td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
