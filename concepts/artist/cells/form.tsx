import { cell, type FormAction } from 'cellway'
import { Field, Form, Submit } from 'cellway/ui'
import { Panel } from '@/concepts/application/cells/panel'
import { ArtistContract } from '../contract'

export const ArtistForm = cell('artist/form', {
  load: (_props: { action: FormAction }, context) => ArtistContract.form({}, context),
  show: ({ action }, { data: form }) => (
    <Panel title="Add an artist" intro="Then you can add their albums.">
      <Form form={form} action={action}>
        <Field of={form.fields.name} />
        <Submit>Add artist</Submit>
      </Form>
    </Panel>
  ),
})
