import { cell, type FormAction } from 'cellway'
import { Field, Form, Rows, Submit, When } from 'cellway/ui'
import { ArtistPicker } from '@/concepts/artist/cells/picker'
import { AlbumContract } from '../contract'
import type { Album } from '../table'
import { AlbumCover } from './cover'
import styles from './form.module.css'

type Props = { model?: Album; action: FormAction; addArtist?: FormAction<{ id: number }> }

export const AlbumForm = cell('album/form', {
  load: ({ model }: Props, context) => AlbumContract.form(model, context),
  cache: false,
  show: ({ model, action, addArtist }, { data: form }) => {
    const { title, artistId, year, cover, removeCover, tracks } = form.fields
    return (
      <div className={styles.page}>
        <h1>{model ? 'Edit album' : 'New album'}</h1>
        {!model && (
          <p className="cw-hint">
            Or fill it in <a href="/albums/new/guided">one step at a time</a>.
          </p>
        )}
        <Form form={form} action={action} warnUnsaved>
          <div className={styles.details}>
            <div className={styles.facts}>
              <Field of={title} className={styles.title} autoComplete="off" />
              <ArtistPicker of={artistId} addAction={addArtist} />
              <Field of={year} hint="Optional" />
            </div>
            <div className={styles.cover}>
              {model && (
                <div className={styles.preview}>
                  <When of={removeCover} is={false}>
                    <AlbumCover model={model} />
                  </When>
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
