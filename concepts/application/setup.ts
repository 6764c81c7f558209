import { configure } from 'cellway'
import { database } from './database'
import { readRequest } from './request'
import { createServices } from './services'

configure({ services: createServices(database), request: readRequest })
