import { cell } from 'cellway'
import { ActionButton } from 'cellway/ui'
import type { setFavourite } from '../actions'
import { favouredBy } from '../favoured'
import styles from './button.module.css'

export type FavouriteAction = typeof setFavourite

type Props = { id: number; title: string; action: FavouriteAction }

/** It differs by viewer, so it stays live inside the cached cards. One query serves all the buttons of a page. */
export const FavouriteButton = cell('favourite/button', {
  cache: false,
  loadAll: (buttons: Props[], { albums, viewer }) => albums.load(buttons, favouredBy(viewer)),
  show: ({ id, title, action }, { data: { favourite } }) => (
    <div className={styles.favourite}>
      <ActionButton
        action={action.bind(null, id)}
        input={{ favourite: !favourite }}
        pressed={favourite}
        aria-label={`Favourite: ${title}`}
      >
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M12 20 4.5 12.5a4.8 4.8 0 0 1 7.5-6 4.8 4.8 0 0 1 7.5 6Z" />
        </svg>
      </ActionButton>
    </div>
  ),
})
