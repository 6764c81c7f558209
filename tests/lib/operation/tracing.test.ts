import { context, trace as openTelemetry } from '@opentelemetry/api'
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks'
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base'
import { Nested, operation, Policy, toMermaid, trace, Wrap } from 'cellway'
import { expect, onTestFinished, test } from 'vitest'

const Charge = operation('charge').step('card', ({ card }) => card())
const Order = operation('order')
  .step(Policy(() => true))
  .step(
    Wrap(
      (steps) => steps.step('stock', () => new Promise((done) => setTimeout(done, 5))).step(Nested(Charge)),
      (_, proceed) => proceed(),
    ),
  )
  .fail('say "sorry"', () => {})
const broken = () => Promise.reject(new RangeError('declined'))

test('a trace is a tree of the steps taken, with timings', async () => {
  const result = await trace(Order, { card: () => false })
  expect(result.end).toBe('failure')
  expect(result.trace.steps[1].duration).toBeGreaterThan(2)
  expect(
    String(result.trace)
      .replace(/ +[\d.]+ ms/g, '')
      .split('\n'),
  ).toEqual([
    'order             failure',
    '├─ policy         success',
    '├─ wrap           failure',
    '│  ├─ stock       success',
    '│  └─ nested      failure',
    '│     └─ charge   failure',
    '│        └─ card  failure',
    '└─ say "sorry"    success',
  ])
})

test('an error keeps its class and names the step that threw', async () => {
  const error = await Order({ card: broken }).catch((error) => error)
  expect(error).toBeInstanceOf(RangeError)
  expect(error.step).toBe('order > wrap > nested > charge > card')
  await expect(trace(Order, { card: broken })).rejects.toMatchObject({
    trace: expect.stringMatching(/card +threw/),
  })
})

test('a diagram shows tracks, named ends and inner steps', () => {
  expect(toMermaid(Order)).toMatchInlineSnapshot(`
    "flowchart TD
      start(["order"]) --> s0
      s0["policy"]
      subgraph s1["wrap"]
        s1_0["stock"]
        subgraph s1_1["nested"]
          s1_1_0["card"]
        end
        s1_0 --> s1_1
      end
      s2["say #34;sorry#34;"]
      s0 -. "unauthenticated" .-> e0
      s0 -. "forbidden" .-> e1
      s0 --> s1
      s0 -. "failure" .-> s2
      s1 -. "failure" .-> s2
      s1 --> e2
      s2 --> e3
      e0((("unauthenticated")))
      e1((("forbidden")))
      e2((("success")))
      e3((("failure")))"
  `)
})

test('a registered OpenTelemetry tracer gets nested spans', async () => {
  const exporter = new InMemorySpanExporter()
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable())
  openTelemetry.setGlobalTracerProvider(
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
  )
  onTestFinished(() => (openTelemetry.disable(), context.disable()))

  await Order({ card: broken }).catch(() => {})
  const spans = exporter.getFinishedSpans()
  const parentOf = (span) =>
    spans.find((other) => other.spanContext().spanId === span.parentSpanContext?.spanId)
  expect(
    spans.map((span) => [
      span.name,
      parentOf(span)?.name,
      span.attributes['cellway.signal'] ?? span.events[0].name,
    ]),
  ).toEqual([
    ['policy', 'order', 'success'],
    ['stock', 'wrap', 'success'],
    ['card', 'charge', 'exception'],
    ['charge', 'nested', 'exception'],
    ['nested', 'wrap', 'exception'],
    ['wrap', 'order', 'exception'],
    ['order', undefined, 'exception'],
  ])
})
