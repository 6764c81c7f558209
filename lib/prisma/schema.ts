import { defineSchema, type Schema } from '../storage/relations/define.ts'
import type { Declare, Flat, Get, SchemaOptions } from '../storage/relations/table-types.ts'
import { type AnyClient, checkProvider, settingsOf } from './client.ts'
import { readBlocks } from './schema-text.ts'
import { tablesIn } from './tables.ts'

/** The text of a `schema.prisma`, with the type of the client that is generated from it. */
export type SchemaText<Prisma> = string & { readonly '~client'?: Prisma }

/**
 * Reads a client's models and relations, for `prismaRepositories` and `memoryRepositories`. A browser has no client,
 * so there it takes the schema's text.
 *
 * @example
 * const schema = prismaSchema(prisma, {
 *   album: { lock: 'version', children: { tracks: { position: 'position' } }, with: { tagList: 'tags.name' } },
 * })
 */
export function prismaSchema<
  Prisma extends AnyClient,
  const Options extends SchemaOptions<TypesOf<Prisma>> = Record<never, never>,
>(prisma: Prisma | SchemaText<Prisma>, options?: Options): Schema<Declare<TypesOf<Prisma>, Options>> {
  const blocks = readBlocks(typeof prisma === 'string' ? prisma : settingsOf(prisma, 'prismaSchema').text)
  const source = blocks.find(({ kind }) => kind === 'datasource')
  const setting = (wanted: string) => source?.lines.find(({ name }) => name === wanted)?.value
  checkProvider(setting('provider'), 'prismaSchema')
  if (setting('relationMode') === 'prisma') {
    throw new Error(
      'prismaSchema() does not work with relationMode = "prisma", since repositories rely on foreign keys. Remove that line and migrate.',
    )
  }
  return defineSchema(tablesIn(blocks), options as never)
}

type TypesOf<Prisma> = {
  [Name in keyof Prisma & string as [PayloadOf<Prisma[Name]>] extends [never] ? never : Name]: {
    row: RowOf<Prisma[Name]>
    relations: RelationsIn<Get<PayloadOf<Prisma[Name]>, 'objects'>>
  }
}

/** Where Prisma's own `Result` finds a model's types. */
type PayloadOf<Delegate> = Delegate extends { [key: symbol]: { types: { payload: infer Payload } } }
  ? Payload
  : never

/** The fields that have a column. One that the client omits can be written, but is not read. */
type RowOf<Delegate, All = Columns<Delegate>, Shown = keyof ReadBy<Delegate>> = Flat<
  Pick<All, Shown & keyof All> & Partial<Omit<All, Shown & PropertyKey>>
>

type Columns<Delegate, Scalars = Get<PayloadOf<Delegate>, 'scalars'>> = Pick<
  Scalars,
  keyof Get<Delegate, 'fields'> & keyof Scalars
>

type ReadBy<Delegate> = Delegate extends { findFirstOrThrow(): PromiseLike<infer Row> } ? Row : never

type RelationsIn<Objects> = {
  [Name in keyof Objects]: Objects[Name] extends readonly (infer Each)[]
    ? { model: NameOf<Each>; many: true; optional: false }
    : { model: NameOf<Objects[Name]>; many: false; optional: null extends Objects[Name] ? true : false }
}

type NameOf<Payload> = Payload extends { name: infer Name extends string } ? Uncapitalize<Name> : never
