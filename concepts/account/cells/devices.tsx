import { cell, type FormAction } from 'cellway'
import { ActionButton } from 'cellway/ui'
import { counted } from '@/concepts/application/words'
import { otherSessions } from '../other-sessions'
import styles from './devices.module.css'

export const Devices = cell('account/devices', {
  load: async (_props: { logOutElsewhere: FormAction }, context) => ({
    count: (await otherSessions(context)).length,
  }),
  cache: false,
  show: ({ logOutElsewhere }, { data: { count } }) => (
    <section className={styles.devices}>
      <h2>Other devices</h2>
      <p>You are logged in on {count > 0 ? counted(count, 'other device') : 'this device only'}.</p>
      {count > 0 && (
        <ActionButton action={logOutElsewhere} className="button quiet" pending="Logging out…">
          Log out everywhere else
        </ActionButton>
      )}
    </section>
  ),
})
