'use client'

import type { View } from 'cellway'
import { useResource } from 'cellway/client'
import { ReviewPageRepresenter } from '../representer'
import styles from './feed.module.css'

type Props = { url: string; initial: View<typeof ReviewPageRepresenter> }

/** Starts from the server's render, then follows the API. */
export function ReviewFeed({ url, initial }: Props) {
  const { data } = useResource(ReviewPageRepresenter, url, { initial, refreshInterval: 15_000 })

  return (
    <ul className={styles.feed}>
      {data.items.map(({ id, album, author, rating, body }) => (
        <li key={id}>
          <a href={`/albums/${album.id}`}>{album.title}</a>
          <p dir="auto">{body}</p>
          <footer>
            <span role="img" aria-label={`${rating} out of 5 stars`}>
              {'★'.repeat(rating).padEnd(5, '☆')}
            </span>
            <bdi>{author}</bdi>
          </footer>
        </li>
      ))}
    </ul>
  )
}
