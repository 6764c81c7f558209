import { Field, Form, Submit } from 'cellway/ui'
import { ListContract, stored } from '../trip-data'
import { preview, saveList } from '../trips'

export const instant = false

export default async function Html({ searchParams }) {
  const disabled = 'disabled' in (await searchParams)
  const form = await ListContract.form(stored)
  const { title, photo, owner, items } = form.fields
  return (
    <Form form={form} action={saveList}>
      <Field of={title} />
      <Field of={photo} />
      <Field of={owner} disabled={disabled} />
      <Field of={items} disabled={disabled} />
      <Submit name="intent" value="draft">
        Draft
      </Submit>
      <Submit name="intent" value="publish">
        Publish
      </Submit>
      <button formAction={preview}>Preview</button>
      <button formAction="/empty" formMethod="get">
        Look up
      </button>
      <button formMethod="get">Share</button>
      <button type="reset">Reset</button>
    </Form>
  )
}
