import type { Instrumentation } from 'next'

// Next also builds this file for the Edge runtime, and leaves out what stands behind a test of `NEXT_RUNTIME`.

export async function register() {
  if (process.env.NEXT_RUNTIME === 'nodejs') {
    const { requireValidSettings } = await import('./concepts/application/check-settings')
    requireValidSettings()
    if (process.env.NODE_ENV !== 'production') return
    const { startServer } = await import('./concepts/application/server/start')
    await startServer()
  }
}

export const onRequestError: Instrumentation.onRequestError = async (...details) => {
  if (process.env.NEXT_RUNTIME === 'nodejs' && process.env.NODE_ENV === 'production') {
    const { logRequestError } = await import('./concepts/application/log/errors')
    await logRequestError(...details)
  }
}
