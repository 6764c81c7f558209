import { readFileSync } from 'node:fs'
import { contract, operation, representer } from 'cellway'
import { expect } from 'vitest'

/** Tries the table's value, and one more. `refusal(size)` gives nothing for a size that passes. */
export const boundary = (refusal, message) => async (max) => {
  expect(await refusal(max)).toBeUndefined()
  expect(String(await refusal(max + 1))).toMatch(message)
}

/**
 * For a limit that only a server or a long wait would reach. It reads the value after `name` in the source, and
 * the test that is named beside it shows what happens there. `unit` turns the source's value into the table's.
 */
export const constant =
  (file, name, unit = 1) =>
  (value) => {
    const written = new RegExp(`\\b${name}(?: =|:| \\|\\|) (\\d[\\d_e *]*)`).exec(readFileSync(file, 'utf8'))
    expect(written, `${name} in ${file}`).not.toBeNull()
    const factors = written[1].replaceAll('_', '').split('*')
    expect(factors.reduce((product, factor) => product * factor, unit)).toBe(value)
  }

export const Accept = operation('accept')
export const Note = representer('note').property('extra', 'json')

/** The status of a JSON body of that size, unless it is a success. */
export const bodyOf = (handler) => async (size) => {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: 'Basic YTpi' },
  }
  const response = await handler(new Request('http://app.test/', { ...init, body: '{}'.padEnd(size) }), {})
  return response.ok ? undefined : response.status
}

/** The first error on a field, or on the whole form. */
export async function errorOn(path, declared, input, context = {}) {
  const Contract = declared.build ? declared : contract(declared)
  return (await Contract.build({}, context).validate(input)).errors?.[path]?.[0]
}
