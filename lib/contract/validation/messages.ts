import type { z } from 'zod'
import { isoDay } from '../input/dates.ts'
import { Problem } from '../input/problem.ts'
import { isCheckbox, type Node } from '../schema/node.ts'

/** Words one of zod's issues for a person. The message follows the field's label. */
export function problemOf(issue: z.core.$ZodIssue, node: Node): Problem {
  if (issue.input == null && issue.code !== 'custom') return new Problem("can't be blank")

  switch (issue.code) {
    case 'invalid_type':
      return new Problem(TYPES[issue.expected] ?? 'is invalid')
    case 'too_small':
      return bound(issue, issue.minimum, AT_LEAST)
    case 'too_big':
      return bound(issue, issue.maximum, AT_MOST)
    case 'not_multiple_of':
      return new Problem('must be a multiple of {step}', { step: Number(issue.divisor) })
    case 'invalid_format':
      return new Problem(FORMATS[issue.format] ?? 'is not in the right format')
    case 'invalid_value':
      if (node.kind === 'file')
        return new Problem('must be a file of type {types}', { types: fileTypes(issue.values) })
      return new Problem(isCheckbox(node) ? 'must be accepted' : 'is not one of the choices')
    default:
      return new Problem('is invalid')
  }
}

/** A size for people, in the decimal units that file managers show. */
export function showBytes(bytes: number): string {
  const [unit, size] =
    bytes >= 1e6 ? ['MB', bytes / 1e6] : bytes >= 1e3 ? ['kB', bytes / 1e3] : ['bytes', bytes]
  return `${Math.floor(size * 10) / 10} ${unit}`
}

const TYPES: Record<string, string> = {
  string: 'must be text',
  number: 'must be a number',
  int: 'must be a whole number',
  bigint: 'must be a whole number',
  boolean: 'must be yes or no',
  date: 'must be a date',
  file: 'must be a file',
  array: 'must be a list',
}

const FORMATS: Record<string, string> = {
  email: 'must be an e-mail address such as name@example.com',
  url: 'must be a web address such as https://example.com',
  date: 'must be a date',
  time: 'must be a time such as 14:30',
  datetime: 'must be a date and time such as 2001-12-31T14:30:00Z',
  lowercase: 'must be in lower case',
  uppercase: 'must be in upper case',
}

const AT_LEAST = {
  string: 'must be at least {count} characters',
  array: 'must have at least {count} entries',
  one: 'must have at least one entry',
  file: 'must be at least {size}',
  date: "can't be before {date}",
  exclusiveDate: 'must be after {date}',
  inclusive: 'must be at least {count}',
  exclusive: 'must be greater than {count}',
}

const AT_MOST: typeof AT_LEAST = {
  string: 'must be at most {count} characters',
  array: 'must have at most {count} entries',
  one: 'must have at most one entry',
  file: 'must be at most {size}',
  date: "can't be after {date}",
  exclusiveDate: 'must be before {date}',
  inclusive: 'must be at most {count}',
  exclusive: 'must be less than {count}',
}

type BoundIssue = z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig

function bound({ origin, inclusive, exact }: BoundIssue, limit: number | bigint, words: typeof AT_LEAST) {
  const count = Number(limit)
  if (origin === 'string') return new Problem(exact ? 'must be {count} characters' : words.string, { count })
  if (origin === 'array' || origin === 'set')
    return new Problem(count === 1 ? words.one : words.array, { count })
  if (origin === 'file') return new Problem(words.file, { size: showBytes(count) })
  if (origin === 'date')
    return new Problem(inclusive ? words.date : words.exclusiveDate, { date: isoDay(new Date(count)) })
  return new Problem(inclusive ? words.inclusive : words.exclusive, {
    count: typeof limit === 'bigint' ? String(limit) : count,
  })
}

const fileTypes = (types: unknown[]) =>
  types.map((type) => String(type).replace(/.*\//, '').toUpperCase()).join(', ')
