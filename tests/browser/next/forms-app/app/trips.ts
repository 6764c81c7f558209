'use server'

import { Contract, operation } from 'cellway'
import { action } from 'cellway/next'
import { redirect } from 'next/navigation'
import { PlanTrip, trip, TripContract } from '@/stories/support/trips'
import { ListContract, stored } from './trip-data'

const shown = (values) => `/saved?${new URLSearchParams({ json: JSON.stringify(values) })}`

export const planTrip = action(PlanTrip, {
  redirect: ({ contract }) => shown(contract.values),
  data: ({ contract }) => contract.values.title,
})

const editing = (Of, model) =>
  operation('edit')
    .step('model', () => ({ model }))
    .step(Contract.build(Of))
    .step(Contract.validate())

export const editTrip = action(editing(TripContract, trip), {
  redirect: ({ contract }) => shown(contract.values),
})

export const keepTrip = action(editing(TripContract, trip), { data: ({ contract }) => contract.values.title })

export const saveList = action(editing(ListContract, stored), {
  redirect: ({ contract: { values }, params }) =>
    shown({ ...values, photo: values.photo?.name, intent: params.get('intent') }),
})

export async function preview(data) {
  if (data.get('title') === 'Leave') redirect(shown({ previewed: true }))
}
