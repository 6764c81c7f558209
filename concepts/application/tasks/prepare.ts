import { loadSample } from '../seed/sample'
import { task } from './task'

// The first query also migrates the database.
await task(async (services) => {
  if (await loadSample(services)) console.log('Filled the empty database with a sample catalogue.')
})
