import { cell, type FormAction } from 'cellway'
import { ConfirmButton } from 'cellway/ui'
import type { Album } from '../table'

type Props = { model: Pick<Album, 'title'>; action: FormAction }

export const DeleteAlbumButton = cell('album/delete-button', {
  show: ({ model, action }: Props) => (
    <ConfirmButton
      action={action}
      className="button danger"
      question={`Delete “${model.title}” with its tracks and reviews? This cannot be undone.`}
      confirm="Delete album"
    >
      Delete
    </ConfirmButton>
  ),
})
