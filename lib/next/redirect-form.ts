import { headers } from 'next/headers'
import { redirect } from 'next/navigation'
import { withBasePath } from './base-path.ts'

type RedirectType = Parameters<typeof redirect>[1]

/** Next's `redirect()` for an action, mended so that it leads to one address with JavaScript and without. */
export async function redirectForm(address: string, type?: RedirectType): Promise<never> {
  const hasScript = (await headers()).has('next-action')
  // Only the router adds the base path, and it cuts the address at the first ";".
  redirect(hasScript ? address.replaceAll(';', '%3B') : withBasePath(address), type)
}

/** Gives the same care to a `redirect()` that a step or `onSuccess` called. */
export async function rethrowForForm(error: unknown): Promise<never> {
  const digest = String((error as { digest?: unknown } | undefined)?.digest)
  const [, type, address] = /^NEXT_REDIRECT;(\w+);(.*);\d+;$/s.exec(digest) ?? []
  if (address === undefined) throw error
  return redirectForm(address, type as RedirectType)
}
