import { Form } from 'cellway/ui'
import { saveOrder } from '../actions'
import { OrderContract } from '../contract'

export default async function Order() {
  return <Form form={await OrderContract.form()} action={saveOrder} />
}
