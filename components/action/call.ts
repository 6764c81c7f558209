import type { FormAction, FormState } from '../../lib/form/protocol.ts'

/** Calls an action and gives its answer, also when it redirects. Any other throw is passed on. */
export async function callAction(
  action: FormAction,
  data: FormData,
  readData: (sent: FormData) => unknown,
): Promise<FormState> {
  try {
    return await action(null, data)
  } catch (error) {
    const { digest, handled } = Object(error) as { digest?: string; handled?: boolean }
    if (!digest?.startsWith('NEXT_REDIRECT')) throw error
    // Next is already on its way there, or else follows a redirect that nobody catches. Throwing it into React
    // would also reset the page's other forms.
    if (!handled) void Promise.reject(error)
    return { done: true, data: await readData(data) }
  }
}
