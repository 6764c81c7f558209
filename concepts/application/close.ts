import { database } from './database'
import { pendingMail } from './mail/pending'
import { redis } from './redis'

/** Waits for mail that is on its way, then closes what would keep the process alive or hold `DATA_DIR`. */
export async function closeServices(): Promise<void> {
  while (pendingMail.size > 0) await Promise.allSettled(pendingMail)
  await Promise.all([database.close(), redis?.close()])
}
