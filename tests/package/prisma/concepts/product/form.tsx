import type { Changes, FormAction } from 'cellway'
import { Field, Form, Rows, Submit, Tags } from 'cellway/ui'
import { ProductContract } from './operations'
import type { Product } from './storage'

export async function ProductForm({ model, action }: { model: Changes<Product>; action: FormAction }) {
  const form = await ProductContract.form(model)
  return (
    <Form form={form} action={action}>
      <Field of={form.fields.name} />
      <Field of={form.fields.price} />
      <Rows of={form.fields.variants}>
        <Field of={form.fields.variants.fields.label} />
      </Rows>
      <Tags of={form.fields.tagList} />
      <Submit>Save</Submit>
    </Form>
  )
}
