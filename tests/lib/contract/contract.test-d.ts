import {
  Contract,
  contract,
  field,
  Model,
  operation,
  Transaction,
  type ValuesOf,
  type FieldErrors,
  type Repository,
} from 'cellway'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import type { IfStrict } from '../../../lib/context/strict.ts'
import type { StoredNames } from '../../../lib/contract/mapping.ts'

interface Album {
  id: number
  title: string
  tracks: { id: number; name: string }[]
}
declare const albums: Repository<Album>

const AlbumContract = contract({
  title: field(z.string(), { label: 'Name' }),
  tracks: z.array(z.object({ name: z.string() })),
})
const Built = operation('album/create').step(Model.build(albums)).step(Contract.build(AlbumContract))

test('types flow from the contract through the operation', async () => {
  const result = await Built.step(Contract.validate())
    .step('title', ({ contract }) => ({ title: contract.values.title }))
    .step(Transaction(Contract.persist()))()

  if (result.ok) {
    expectTypeOf(result.context.title).toEqualTypeOf<string>()
    expectTypeOf(result.context.model).toEqualTypeOf<Album>()
  } else expectTypeOf(result.context.errors).toEqualTypeOf<FieldErrors>()
})

test('a named contract has its own slot', () => {
  Built.step(Contract.build(contract({ age: z.int() }), { name: 'person' }))
    .step(Contract.validate({ name: 'person' }))
    .step('age', ({ personContract }) => void expectTypeOf(personContract.values.age).toEqualTypeOf<number>())
})

test('options and injected contracts see the context', () => {
  Built.step(Contract.validate()).step(
    Contract.persist({ with: ({ contract }) => ({ title: contract.values.title.trim() }) }),
  )
  operation('injected')
    .defaults({ form: AlbumContract })
    .step(Contract.build(({ form }) => form))
    .step(Contract.validate())
    .step('title', ({ contract }) => void expectTypeOf(contract.values.title).toEqualTypeOf<string>())
})

test('a form over several models saves each in its own repository', async () => {
  const Both = contract({ title: field(z.string(), { on: 'album' }) })
  const result = await operation<{ album: Album }>('both')
    .step(Contract.build(({ album, ...context }) => Both.build({ album }, context)))
    .step(Contract.validate())
    .step(Transaction(Contract.persist({ to: () => ({ album: albums }) })))({ album: {} as Album })
  if (result.ok) expectTypeOf(result.context.model.album).toEqualTypeOf<Album>()
})

test('steps out of order do not compile', () => {
  // @ts-expect-error nothing was validated
  Built.step(Contract.persist())
  // @ts-expect-error nothing was built
  operation('empty').step(Contract.validate())
})

test('a misspelt field does not compile', async () => {
  const { fields } = await AlbumContract.extendNested('tracks', { isrc: z.string() }).form()
  expectTypeOf(fields.tracks.fields.isrc.label).toEqualTypeOf<string>()
  // @ts-expect-error no such field
  void fields.titel
  // @ts-expect-error no such field
  void fields.tracks.fields.nmae
  // @ts-expect-error no such field
  AlbumContract.rule('titel', () => true)
})

test('extending takes fields or a contract', async () => {
  const Wider = AlbumContract.extend({ year: z.int() })
    .extend(contract({ live: z.boolean() }))
    .omit('tracks')
  expectTypeOf(Wider.schema.shape).toHaveProperty('live')
  expectTypeOf<ValuesOf<typeof Wider>>().toEqualTypeOf<{ title: string; year: number; live: boolean }>()
})

test('a rule sees its value typed', () => {
  AlbumContract.rule('title', (title, { values }) => {
    expectTypeOf(title).toEqualTypeOf<string>()
    expectTypeOf(values.tracks).toEqualTypeOf<{ name: string }[] | undefined>()
    return true
  })
})

test('a zod object makes a contract, also with zod/mini', async () => {
  const Refined = contract(z.object({ title: z.string() }).refine(() => true)).extend(
    z.object({ year: z.int() }),
  )
  expectTypeOf(Refined.schema.parse({})).toEqualTypeOf<{ title: string; year: number }>()
  const Both = contract(z.object({ title: z.string() }).and(z.object({ year: z.int() })))
  expectTypeOf(Both.schema.parse({})).toEqualTypeOf<{ title: string; year: number }>()

  const Small = contract({ year: field(mini.optional(mini.int()), { prefill: 1 }) })
    .extend(mini.object({ title: mini.string() }))
    .rule('title', (title) => title.length > 0)
  expectTypeOf<ValuesOf<typeof Small>>().toEqualTypeOf<{ year?: number | undefined; title: string }>()
  expectTypeOf(
    (await contract(mini.object({ title: mini.string() })).form()).fields.title.control,
  ).toBeString()
  Built.step(Contract.build(Small, { name: 'small' })).step(Contract.validate({ name: 'small' }))
  // @ts-expect-error a list has no fields
  contract(z.array(z.string()))
})

test('matchBy takes a field of the rows', () => {
  const rows = z.array(z.object({ code: z.string() })).optional()
  field(rows, { matchBy: 'code' })
  // @ts-expect-error there is no such field
  field(rows, { matchBy: 'cdoe' })
})

test('the names that reach a repository are known from the options', () => {
  const fields = {
    title: field(z.string(), { label: 'Name', virtual: false }),
    name: field(z.string(), { from: 'displayName' }).max(9).optional(),
    year: field(z.int(), { on: 'album', from: 'released' }),
    tags: field(z.array(z.string()), { persist: false }),
    terms: field(field(z.boolean(), { virtual: true }), { label: 'Terms' }).default(false),
    plan: field(z.string(), { readOnly: true, virtual: false }).transform(Number),
    cover: z.file().optional(),
  }
  expectTypeOf(fields.name.parse('Ada')).toEqualTypeOf<string | undefined>()
  type Expected = IfStrict<'title' | 'displayName' | 'album', Exclude<keyof typeof fields, 'cover'>>
  expectTypeOf<StoredNames<typeof fields>>().toEqualTypeOf<Expected>()
  expectTypeOf(field<z.ZodString>(z.string(), { virtual: true, from: 'a' })).toExtend<z.ZodString>()
  // @ts-expect-error there is no such option
  field(z.string(), { lable: 'Name' })
})
