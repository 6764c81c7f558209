import styles from './stars.module.css'

export function Stars({ count }: { count: number }) {
  const whole = Math.round(count)
  return (
    <span className={styles.stars} role="img" aria-label={`${whole} out of 5 stars`}>
      {'★'.repeat(whole).padEnd(5, '☆')}
    </span>
  )
}
