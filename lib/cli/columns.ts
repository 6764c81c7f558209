import type { Concept } from './concept.ts'

/** A table's columns by field, each as its type and constraints, such as "text required unique". */
export type Columns = Record<string, string>

/** Objects to a change whose migration would lose values, or fail on stored rows and so stop the whole app. */
export function rowsAtRisk(before: Columns, after: Columns = {}): string | false {
  const risks = Object.keys({ ...before, ...after }).flatMap((name) => {
    const risk = riskOf(before[name]?.split(' '), after[name]?.split(' '))
    return risk ? `\n  ${name} ${risk}` : []
  })
  const wayOut = 'Edit its table.ts and run the "migration" script, or pass --force to go ahead.'
  return risks.length > 0 && `The table may hold rows, and:${risks.join('')}\n${wayOut}`
}

export function columnsIn({ fields, parent }: Concept): Columns {
  const columns = fields.map(({ name, column: [type], optional, unique }) => [
    name,
    [type, !optional && 'required', unique && 'unique'].filter(Boolean).join(' '),
  ])
  return { ...(parent && { [parent.key]: 'integer required' }), ...Object.fromEntries(columns) }
}

function riskOf(before: string[] | undefined, after: string[] | undefined): string | false {
  if (!after) return 'would be dropped, with its values'
  if (!before) return after.includes('required') && 'is new and required, but they have no value for it'
  return after.some((word) => !before.includes(word)) && 'has another type or rule, which they may not fit'
}
