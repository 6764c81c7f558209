import { cell } from 'cellway'
import { Notice } from '@/concepts/application/cells/notice'
import { counted } from '@/concepts/application/words'
import { ReviewFinder } from '../finder'
import { ReviewItem } from './item'
import styles from './list.module.css'

/** An album's newest reviews, and a link to the rest. */
export const ReviewList = cell('review/list', {
  async load({ albumId }: { albumId: number }, { reviews }) {
    const page = await ReviewFinder.find(reviews, { perPage: 50 }, { where: { albumId } })
    return page.totalCount > 0 ? page : undefined
  },
  cache: { tags: ({ albumId }) => [`album:${albumId}`] },
  show: ({ albumId }, { data: { items, nextPage, totalCount } }) => (
    <div className={styles.list}>
      <ReviewItem.Collection of={items} as={<ul className={styles.list} />} />
      {nextPage && <a href={`/reviews?albumId=${albumId}`}>All {counted(totalCount, 'review')}</a>}
    </div>
  ),
  empty: () => <Notice>No reviews yet. Be the first to write one.</Notice>,
  failure: () => <Notice>The reviews could not be loaded. Try again in a moment.</Notice>,
})
