import { circuit, Result } from 'cellway'

const MAX_TRIES = 3

interface Delivery {
  send: () => Promise<unknown>
  tries: number
  error?: unknown
}

/** Sends, and tries again when the mail server answers "not now". */
export const Deliver = circuit<Delivery>('mail/deliver')
  .task('send', async ({ send }) => (await Result.try(send)).map(() => true), {
    success: { end: 'success' },
    failure: { step: 'judge' },
  })
  .task('judge', ({ error, tries }) => isTemporary(error) && tries + 1 < MAX_TRIES && { tries: tries + 1 }, {
    success: { step: 'wait' },
    failure: { end: 'undelivered' },
  })
  .task('wait', ({ tries }) => new Promise<void>((resume) => setTimeout(resume, 200 * tries)), {
    success: { step: 'send' },
  })

function isTemporary(error: unknown): boolean {
  return error instanceof Error && 'responseCode' in error && String(error.responseCode).startsWith('4')
}
