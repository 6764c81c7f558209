import { cell, type FieldView, type FormAction } from 'cellway'
import { Field } from 'cellway/ui'
import { ArtistContract } from '../contract'
import { AddArtistDialog } from './add-dialog'

type Props = { of: FieldView<number>; addAction?: FormAction<{ id: number }> }

/** A search for an artist, inside another concept's form. */
export const ArtistPicker = cell('artist/picker', {
  load: (_props: Props, context) => ArtistContract.form({}, context),
  cache: false,
  show: ({ of, addAction }, { data: form }) => (
    <div>
      <Field of={of} />
      {addAction && (
        <p className="cw-hint">
          Not listed? <AddArtistDialog into={of} form={form} action={addAction} />
        </p>
      )}
    </div>
  ),
})
