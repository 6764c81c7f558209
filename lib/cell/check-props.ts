import { after, type Awaitable } from '../support/awaitable.ts'

interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** The part of a Standard Schema that a cell uses. */
export interface PropsSchema<Props> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Awaitable<{ readonly issues?: readonly Issue[] | undefined }>
    readonly types?: { readonly input: Props } | undefined
  }
}

/** Never changes the props, so that a cell behaves the same in production, where this does not run. */
export function checkProps(cell: string, schema: PropsSchema<unknown>, props: unknown): Awaitable<void> {
  return after(schema['~standard'].validate(props), ({ issues }) => {
    if (issues)
      throw new TypeError(
        `Cell "${cell}" got props that its schema refuses: ${issues.map(describe).join('; ')}`,
      )
  })
}

function describe({ path = [], message }: Issue): string {
  const names = path.map((step) => String(typeof step === 'object' ? step.key : step))
  return `${names.join('.') || 'props'}: ${message}`
}
