import { formRelay } from 'cellway/next'

const relay = formRelay()

export { relay as GET, relay as POST, relay as PUT, relay as PATCH, relay as DELETE }
