'use client'

import type { ViewOf } from 'cellway'
import { useResource } from 'cellway/client'
import { Pagination } from 'cellway/ui'
import { Notice } from '@/concepts/application/cells/notice'
import { counted } from '@/concepts/application/words'
import { ReviewPageRepresenter, type ReviewRepresenter } from '../representer'
import styles from './feed.module.css'
import { Stars } from './stars'

type Props = { query: string; initial: ViewOf<typeof ReviewPageRepresenter> }

/** The latest reviews. It starts from the server's render, then follows the API. */
export function ReviewFeed({ query, initial }: Props) {
  const { data } = useResource(ReviewPageRepresenter, `/api/reviews?${query}`, {
    initial,
    refreshInterval: 15_000,
  })

  return (
    <div className={styles.feed}>
      <h1>Reviews</h1>
      <p className={styles.count} role="status">
        {counted(data.totalCount, 'review')}
      </p>
      {data.items.length > 0 ? (
        <ul>
          {data.items.map((review) => (
            <Entry key={review.id} {...review} />
          ))}
        </ul>
      ) : (
        <Notice>{data.totalCount > 0 ? 'The list ends before this page.' : 'No reviews here yet.'}</Notice>
      )}
      <Pagination of={{ ...data, query }} />
    </div>
  )
}

function Entry({ album, author, rating, body }: ViewOf<typeof ReviewRepresenter>) {
  return (
    <li className={styles.review}>
      <a href={`/albums/${album.id}`}>{album.title}</a>
      <p dir="auto">{body}</p>
      <footer>
        <Stars count={rating} />
        <bdi>{author}</bdi>
      </footer>
    </li>
  )
}
