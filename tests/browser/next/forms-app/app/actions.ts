'use server'

import { Contract, operation } from 'cellway'
import { action } from 'cellway/next'
import { MenuContract, NoteContract, OrderContract } from './contract'

const validating = (contract) => operation('save').step(Contract.build(contract)).step(Contract.validate())

export const saveMenu = action(validating(MenuContract), {
  redirect: ({ contract: { values } }) =>
    `/saved?${new URLSearchParams({ json: JSON.stringify({ ...values, photo: values.photo?.name }) })}`,
})

export const saveOrder = action(validating(OrderContract), {
  flash: ({ contract }) => JSON.stringify(contract.values),
})

export const saveNote = action(validating(NoteContract), {
  flash: ({ contract }) => `Noted ${contract.values.text}`,
})
