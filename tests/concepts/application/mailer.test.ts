import { once } from 'node:events'
import { simpleParser } from 'mailparser'
import { SMTPServer } from 'smtp-server'
import { expect, onTestFinished, test } from 'vitest'
import { createMailer } from '@/concepts/application/mail/mailer'

const message = {
  to: 'ada@example.com',
  subject: 'Hello\r\nBcc: eve@example.com',
  html: '<p>Grüße</p>',
  text: 'Grüße',
}

/** A mail server on loopback that first answers with each of `refusals`. */
async function serve(refusals = []) {
  const received = []
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    onRcptTo: (_to, _session, done) =>
      done(refusals.length > 0 && Object.assign(new Error('No'), { responseCode: refusals.shift() })),
    async onData(stream, { envelope }, done) {
      received.push({
        recipients: envelope.rcptTo.map(({ address }) => address),
        ...(await simpleParser(stream)),
      })
      done()
    },
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => new Promise((closed) => server.close(closed)))
  return { received, refusals, mailer: createMailer(`smtp://127.0.0.1:${server.server.address().port}`) }
}

test('mail goes through SMTP to its one recipient, after a temporary refusal too', async () => {
  const { mailer, received } = await serve([451])
  await mailer.send(message)
  expect(received).toMatchObject([{ recipients: ['ada@example.com'], html: '<p>Grüße</p>', text: 'Grüße' }])
  expect(received[0].bcc).toBeUndefined()
})

test.each([[[550, 451]], [[451, 451, 451, 451]]])(
  'it gives up on %j, and says what to check',
  async (answers) => {
    const { mailer, refusals } = await serve([...answers])
    await expect(mailer.send(message)).rejects.toThrow('Check SMTP_URL')
    expect(refusals).toHaveLength(1)
  },
)
