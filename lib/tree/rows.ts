import { GAP, type Sheet, type Template } from './sheet.ts'

/** A list of sheets with their keys, as one string. */
export interface Rows {
  templates: Template[]
  /** A line for each sheet: the index of its template, its key and its values. */
  text: string
  /** The parts of each sheet, if any has some. */
  parts?: Sheet['parts'][]
}

export type Row = [key: string, sheet: Sheet]

export function writeRows(rows: readonly Row[]): Rows {
  const indexes = new Map<Template, number>()
  const lines = rows.map(([key, { template, values }]) => {
    if (!indexes.has(template)) indexes.set(template, indexes.size)
    return indexes.get(template) + GAP + (/^[\w#-]+$/.test(key) ? key : JSON.stringify(key)) + GAP + values
  })
  const parts = rows.some(([, sheet]) => sheet.parts) ? rows.map(([, sheet]) => sheet.parts) : undefined
  return { templates: [...indexes.keys()], parts, text: lines.join('\n') }
}

export function readRows({ templates, text, parts }: Rows): Row[] {
  if (text === '') return []
  return text.split('\n').map((line, index) => {
    const keyStart = line.indexOf(GAP) + 1
    const keyEnd = line.indexOf(GAP, keyStart)
    const key = line.slice(keyStart, keyEnd)
    const template = templates[parseInt(line)] as Template
    const sheet = { template, values: line.slice(keyEnd + 1), parts: parts?.[index] }
    return [key[0] === '"' ? (JSON.parse(key) as string) : key, sheet]
  })
}
