import type { Row } from '../storage/rows.ts'

/** The least that a generated client has, extended or not. */
export interface AnyClient {
  $transaction(work: never): PromiseLike<unknown>
  $queryRawUnsafe(query: string, ...values: unknown[]): PromiseLike<unknown>
}

/** A client as the adapter calls it. */
export interface Client {
  $transaction<Value>(work: (client: Client) => Promise<Value>): Promise<Value>
  $queryRawUnsafe(query: string, ...values: unknown[]): PromiseLike<Row[]>
  $executeRawUnsafe(query: string, ...values: unknown[]): PromiseLike<number>
}

export interface Delegate {
  createMany(query: object): PromiseLike<unknown>
  createManyAndReturn(query: object): PromiseLike<Row[]>
}

/** Prisma has no public way to ask a client for any of these. */
interface Internals {
  _clientVersion?: string
  _activeProvider?: string
  _globalOmit?: Record<string, Record<string, boolean>>
  _engineConfig: { inlineSchema?: string; adapter?: { options?: { schema?: string } } }
  _runtimeDataModel: { models: object }
  _extensions: {
    getAllQueryCallbacks(model: string, operation: string): unknown[]
    getAllComputedFields(model: string): object | undefined
  }
}

/** What a client knows of its database. It refuses a client that the adapter does not support. */
export function settingsOf(client: unknown, caller: string) {
  const own = Object(client) as Partial<Internals>
  const { _clientVersion: version, _activeProvider: provider, _engineConfig: config } = own
  if (!version || !provider) {
    throw new TypeError(
      `${caller}() needs a Prisma client, but was given ${describe(client)}. Give it what new PrismaClient() returns.`,
    )
  }
  checkProvider(provider, caller)
  const text = config?.inlineSchema
  // Before 7.3, a client gives a mapped enum's values under the database's names.
  if (!/^7\.([3-9]|\d\d+)\./.test(version) || !text)
    throw new Error(`${caller}() does not work with Prisma ${version}. It needs Prisma 7, from 7.3 on.`)
  return { text, omit: own._globalOmit ?? {}, namespace: config.adapter?.options?.schema }
}

export function checkProvider(provider: string | undefined, caller: string): void {
  if (provider === 'postgresql' || provider === 'postgres') return
  throw new Error(
    `${caller}() works with Prisma on PostgreSQL, but the datasource's provider is ${provider ? `"${provider}"` : 'missing'}. ` +
      'For another database, use ormDatabase() and repositories of your own.',
  )
}

const OPERATIONS = ['findMany', 'findFirst', 'findUnique', 'count', 'create', 'update', 'upsert', 'delete']

/** The first model whose queries or results an extension of the client changes. */
export function extendedModel(client: unknown): string | undefined {
  const { _extensions: extensions, _runtimeDataModel: data } = client as Internals
  return Object.keys(data.models).find(
    (model) =>
      Object.keys(extensions.getAllComputedFields(model) ?? {}).length > 0 ||
      OPERATIONS.some((operation) => extensions.getAllQueryCallbacks(keyOf(model), operation).length > 0),
  )
}

/** The client's name for a model: `postTag` for `PostTag`. */
export const keyOf = (model: string): string => model.charAt(0).toLowerCase() + model.slice(1)

function describe(given: unknown): string {
  if (typeof given === 'function') return 'a function or a class'
  if (typeof given !== 'object' || given === null) return given == null ? String(given) : `a ${typeof given}`
  if (Symbol.for('drizzle:entityKind') in Object(given.constructor)) return "Drizzle's database"
  return `an instance of ${given.constructor?.name ?? 'Object'}`
}
