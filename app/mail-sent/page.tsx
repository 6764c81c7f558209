import { MailSent } from '@/concepts/account/cells/mail-sent'

export const metadata = { title: 'Check your mail' }

export default function MailSentPage() {
  return <MailSent />
}
