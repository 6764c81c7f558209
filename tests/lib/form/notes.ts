import { configure, Contract, contract, memoryDatabase, memoryRepository, Model, operation } from 'cellway'
import { beforeEach, vi } from 'vitest'
import { z } from 'zod'
import { formData } from '../contract/support.ts'

// A small concept for the tests of actions. Importing it gives each test an empty repository.
const Note = contract({
  text: z.string().min(3),
  password: z.string().optional(),
  tags: z.array(z.object({ name: z.string() })),
})
export const Create = operation('note/create')
  .step(Model.build(({ notes }) => notes))
  .step(Contract.build(Note))
  .step(Contract.validate())
  .step(Contract.persist())

export let notes, onError
let $drawn
beforeEach(async () => {
  notes = memoryRepository(memoryDatabase(), { name: 'note' })
  onError = vi.fn()
  configure({ services: { notes }, onError })
  $drawn = (await Note.form()).echoed
})

export const post = (action, fields) => action(null, formData({ $drawn, ...fields }))
