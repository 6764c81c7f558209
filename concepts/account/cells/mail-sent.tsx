import { cell } from 'cellway'
import { Panel } from '@/concepts/application/cells/panel'

export const MailSent = cell('account/mail-sent', {
  show: (_props: object, { context: { mailer } }) => (
    <Panel
      title="Check your mail"
      intro="If that address has an account, a link is on its way to it."
      footer={
        <p>
          Nothing arrived? <a href="/password/forgot">Ask for a new link</a>
        </p>
      }
    >
      {!mailer.delivers && (
        <p>
          This site has no mail server yet, so the link is printed in the terminal that runs it, and saved in
          its outbox folder.
        </p>
      )}
    </Panel>
  ),
})
