import type { Context, Problem } from 'cellway'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import { api } from 'cellway/next'
import { basicAuth } from '@/concepts/account/basic-auth'
import { apiOrigins } from './settings'
import './setup'

const origins = apiOrigins()
const HOW_TO_LOG_IN = 'Send your e-mail address or username, and your password, with Basic auth.'

const settings = {
  formats: [json, hal, jsonApi, xml, yaml, msgpack],
  options: ({ viewer }: Context) => ({ viewer }),
  challenge: 'Basic realm="Liner Notes", charset="UTF-8"',
  cors: origins && { origins },
  problem: (problem: Problem) => (problem.status === 401 ? { ...problem, detail: HOW_TO_LOG_IN } : problem),
}

/** Makes a route that guests may call too. */
export const serve = api({ ...settings, authenticate: basicAuth, maxBytes: 32 * 1024 })

/** Makes a route for members. The operation's policy would refuse a guest too, but only after the body is parsed. */
export const serveMembers = api({
  ...settings,
  // Room for an album of 500 tracks with the longest names.
  maxBytes: 512 * 1024,
  authenticate: (context) => context.request.headers.has('Authorization') && basicAuth(context),
})
