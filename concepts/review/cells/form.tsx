import { cell, type FormAction } from 'cellway'
import { Field, Form, Optimistic, Submit, Submitted } from 'cellway/ui'
import { ReviewContract } from '../contract'
import styles from './form.module.css'

export const ReviewForm = cell('review/form', {
  load: (_props: { action: FormAction }, context) =>
    ReviewContract.form({ author: context.viewer?.username }, context),
  cache: false,
  show: ({ action }, { data: form }) => (
    <Form form={form} action={action}>
      <Field of={form.fields.author} autoComplete="nickname" />
      <Field of={form.fields.rating} className={styles.rating} />
      <Field of={form.fields.body} rows={5} dir="auto" />
      <Submit pending="Posting…">Post review</Submit>
      <Optimistic>
        <blockquote className={styles.sending}>
          <strong>
            <Submitted of={form.fields.author} />
          </strong>
          <p>
            <Submitted of={form.fields.body} />
          </p>
        </blockquote>
      </Optimistic>
    </Form>
  ),
})
