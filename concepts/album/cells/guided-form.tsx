import { cell, type FormAction } from 'cellway'
import { Field, Form, Rows, Steps, Submit } from 'cellway/ui'
import { ArtistPicker } from '@/concepts/artist/cells/picker'
import { AlbumContract } from '../contract'
import styles from './form.module.css'

type Props = { action: FormAction; addArtist?: FormAction<{ id: number }> }

/** A new album in three steps. The cover comes last, since without JavaScript a file survives no step. */
export const GuidedAlbumForm = cell('album/guided-form', {
  load: (_props: Props, context) => AlbumContract.form(undefined, context),
  cache: false,
  show: ({ action, addArtist }, { data: form }) => {
    const { title, artistId, year, cover, tracks } = form.fields
    const details = (
      <div className={styles.facts}>
        <Field of={title} className={styles.title} autoComplete="off" />
        <ArtistPicker of={artistId} addAction={addArtist} />
        <Field of={year} hint="Optional" />
      </div>
    )
    return (
      <div className={styles.page}>
        <h1>New album</h1>
        <Form form={form} action={action} warnUnsaved>
          <Steps
            of={[
              { title: 'Details', fields: [title, artistId, year], children: details },
              { title: 'Music', fields: [tracks], children: <Rows of={tracks} className={styles.tracks} /> },
              { title: 'Artwork', fields: [cover], children: <Field of={cover} accept="image/*" /> },
            ]}
          >
            <Submit pending="Saving…">Create album</Submit>
          </Steps>
        </Form>
      </div>
    )
  },
})
