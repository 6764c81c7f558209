import { type Concept, relationOf } from './concept.ts'
import { isList } from './fields.ts'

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

export function columnsIn(concept: Concept): Columns {
  const columns = concept.fields.map((field) => {
    const { key, column: [type] = ['links'], rule, unique } = field
    const target = relationOf(concept, field)?.target.table
    const words = [type, rule, target && `to=${target}`, !field.optional && !isList(field) && 'required']
    return [key, [...words, unique && 'unique'].filter(Boolean).join(' ')]
  })
  const { parent } = concept
  return { ...(parent && { [parent.key]: 'integer required' }), ...Object.fromEntries(columns) }
}

function riskOf(before: string[] | undefined, after: string[] | undefined): string | false {
  if (!after) return 'would be dropped, with its values'
  if (!before) return after.includes('required') && 'is new and required, but they have no value for it'
  const isStricter = after.some((word) => !before.some((old) => allows(word, old)))
  const isNoList = before.includes('array') && !after.includes('array')
  return (isStricter || isNoList) && 'has another type or rule, which they may not fit'
}

/** An enum may gain values, and a decimal digits. */
function allows(word: string, old: string): boolean {
  const [[name, ...now], [oldName, ...then]] = [word.split(/[=,]/), old.split(/[=,]/)]
  if (name !== oldName) return false
  if (name === 'digits') return then.every((count, index) => Number(count) <= Number(now[index]))
  return then.every((value) => now.includes(value))
}
