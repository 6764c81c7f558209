import '@/concepts/application/setup'
import { formRelay } from 'cellway/next'

export const POST = formRelay({ maxBytes: 10_000_000 })
