import { isControlFlow } from '../support/control-flow.ts'
import type { Observer } from './run.ts'

interface Span {
  setAttribute(name: string, value: string): unknown
  recordException(error: Error | string): unknown
  setStatus(status: { code: number }): unknown
  end(): void
}

interface Tracer {
  startActiveSpan<Value>(name: string, work: (span: Span) => Value): Value
}

// Every 1.x copy of @opentelemetry/api meets at this symbol, so Cellway needs no copy of its own.
const OPEN_TELEMETRY = Symbol.for('opentelemetry.js.api.1')
const STATUS_ERROR = 2
const home = globalThis as Record<symbol, { trace?: { getTracer(name: string): Tracer } } | undefined>

/** Opens a span for each operation and step, when the app has registered an OpenTelemetry tracer. */
export function spanObserver(): Observer | undefined {
  const provider = home[OPEN_TELEMETRY]?.trace
  return provider && observeWith(provider.getTracer('cellway'))
}

function observeWith(tracer: Tracer): Observer {
  const observer: Observer = (name, work) =>
    tracer.startActiveSpan(name, async (span) => {
      try {
        const signal = await work(observer)
        span.setAttribute('cellway.signal', signal)
        return signal
      } catch (error) {
        if (!isControlFlow(error)) {
          span.recordException(error instanceof Error ? error : String(error))
          span.setStatus({ code: STATUS_ERROR })
        }
        throw error
      } finally {
        span.end()
      }
    })
  return observer
}
