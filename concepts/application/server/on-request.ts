import { subscribe } from 'node:diagnostics_channel'
import type { IncomingMessage, Server, ServerResponse } from 'node:http'

interface Exchange {
  request: IncomingMessage
  response: ServerResponse
  server: Server
}

/** Hears of each request before Next does. Node announces them, so this needs no custom server. */
export function onRequest(listener: (exchange: Exchange) => void): void {
  subscribe('http.server.request.start', (message) => isExchange(message) && listener(message))
}

const isExchange = (message: unknown): message is Exchange =>
  typeof message === 'object' && message !== null && 'response' in message
