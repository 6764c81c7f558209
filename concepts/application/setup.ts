import { configure } from 'cellway'
import { database } from './database'
import { createServices } from './services'

configure({ services: createServices(database) })
