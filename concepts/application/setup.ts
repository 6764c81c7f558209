import { configure } from 'cellway'
import { database } from './database'
import { redis } from './redis'
import { readRequest } from './request'
import { createServices } from './services'

configure({
  strict: true,
  services: createServices(database),
  request: readRequest,
  sharedCache: redis?.cache,
  keyStore: redis?.keyStore,
})
