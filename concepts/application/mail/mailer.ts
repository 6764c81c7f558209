import { randomUUID } from 'node:crypto'
import { mkdir, writeFile } from 'node:fs/promises'
import { createTransport, type Transporter } from 'nodemailer'
import { appUrl, dataPath } from '../settings'
import { Deliver } from './deliver'
import type { Mailer, Message } from './message'
import { trackMail } from './pending'

const TIMEOUT_MS = 5000

/** Sends through `SMTP_URL`. Without it, writes to `DATA_DIR/outbox` and prints the link. */
export function createMailer(url = process.env.SMTP_URL): Mailer {
  if (!url) return { delivers: false, send: (message) => trackMail(writeToOutbox(message)) }

  const transport = createTransport({
    url,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: 2 * TIMEOUT_MS,
  })
  return { delivers: true, send: (message) => trackMail(deliver(transport, message)) }
}

async function deliver(transport: Transporter, message: Message): Promise<void> {
  const { ok, context } = await Deliver({ send: () => transport.sendMail(compose(message)), tries: 0 })
  if (!ok) throw new Error(`Could not send "${message.subject}". Check SMTP_URL.`, { cause: context.error })
}

async function writeToOutbox(message: Message): Promise<void> {
  const transport = createTransport({ streamTransport: true, buffer: true, newline: 'windows' })
  const file = dataPath('outbox', `${Date.now()}-${randomUUID().slice(0, 8)}.eml`)
  await mkdir(dataPath('outbox'), { recursive: true })
  await writeFile(file, (await transport.sendMail(compose(message))).message, { mode: 0o600 })
  console.log(
    `Mail to ${message.to}, "${message.subject}", is in ${file}${message.link ? `\n  ${message.link}` : ''}`,
  )
}

function compose({ to, subject, html, text }: Message) {
  const from = process.env.MAIL_FROM || `Liner Notes <no-reply@${new URL(appUrl()).hostname}>`
  // As an object, the address is never read as a list of several.
  return { from, to: { name: '', address: to }, subject, html, text }
}
