import { PlanDialog, TripForm } from './client'
import { editTrip, keepTrip, planTrip } from '../trips'
import { Kit } from '@/stories/support/kit'
import { trip, TripContract } from '@/stories/support/trips'

export const instant = false

export default async function KitPage({ searchParams }) {
  const { edit, title = trip.title } = await searchParams
  const form = await TripContract.form(edit === undefined ? undefined : { ...trip, title })
  return (
    <Kit>
      <TripForm form={form} action={edit === undefined ? planTrip : editTrip}>
        <PlanDialog form={await TripContract.form(trip)} stay={keepTrip} leave={planTrip} />
      </TripForm>
    </Kit>
  )
}
