import { cell } from 'cellway'
import { Notice } from '@/concepts/application/cells/notice'
import { ReviewItem } from './item'
import styles from './list.module.css'

export const ReviewList = cell('review/list', {
  load: ({ albumId }: { albumId: number }, { reviews }) => reviews.where({ albumId }),
  cache: { tags: ({ albumId }) => [`album:${albumId}`] },
  show: (_props, { data: reviews }) => (
    <ReviewItem.Collection of={reviews.toReversed()} as={<ul className={styles.list} />} />
  ),
  empty: () => <Notice>No reviews yet. Be the first to write one.</Notice>,
  failure: () => <Notice>The reviews could not be loaded. Try again in a moment.</Notice>,
})
