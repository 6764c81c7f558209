import { cell, type FormAction } from 'cellway'
import { Field, Form, Rows, Submit } from 'cellway/ui'
import { AlbumContract } from '../contract'
import type { Album } from '../table'
import { AlbumCover } from './cover'
import styles from './form.module.css'

type Props = { model?: Album; action: FormAction }

export const AlbumForm = cell('album/form', {
  load: ({ model }: Props, context) => AlbumContract.form(model, context),
  cache: false,
  show: ({ model, action }, { data: form }) => {
    const { title, artistId, year, cover, removeCover, tracks } = form.fields
    return (
      <div className={styles.page}>
        <h1>{model ? 'Edit album' : 'New album'}</h1>
        <Form form={form} action={action} warnUnsaved>
          <div className={styles.details}>
            <div className={styles.facts}>
              <Field of={title} className={styles.title} autoComplete="off" />
              <div>
                <Field of={artistId} />
                <p className="cw-hint">
                  Not listed? <a href="/artists/new">Add an artist</a> first.
                </p>
              </div>
              <Field of={year} hint="Optional" />
            </div>
            <div className={styles.cover}>
              {model && (
                <div className={styles.preview}>
                  <AlbumCover model={model} />
                </div>
              )}
              <Field of={cover} accept="image/*" />
              {model?.cover && <Field of={removeCover} />}
            </div>
          </div>

          <Rows of={tracks} className={styles.tracks}>
            <Field of={tracks.fields.name} autoComplete="off" />
            <Field of={tracks.fields.composer} />
            <Field of={tracks.fields.genre} />
            <Field of={tracks.fields.seconds} />
          </Rows>

          <div className={styles.buttons}>
            <Submit pending="Saving…">{model ? 'Save album' : 'Create album'}</Submit>
            <a className="button quiet" href={model ? `/albums/${model.id}` : '/albums'}>
              Cancel
            </a>
          </div>
        </Form>
      </div>
    )
  },
})
