import { formRelay } from 'cellway/next'

export const POST = formRelay()
