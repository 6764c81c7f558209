import { Contract, contract, endWith, operation } from 'cellway'
import { expire } from 'cellway/next'
import { z } from 'zod'
import { stock } from './stock'

export const NoteContract = contract({ note: z.string() })

export const Note = operation('note').step(Contract.build(NoteContract)).step(Contract.validate())

export const Open = operation('open').step('nothing', () => true)

export const Confirm = operation('confirm').step('token', () => endWith('notFound'))

export const Restock = Note.step('count', () => ++stock.count > 0)

export const RestockAndExpire = Restock.step('expire', async () => {
  await expire('stock')
  return true
})
