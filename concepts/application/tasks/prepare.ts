import { matchEnd } from 'cellway'
import { LoadSample } from '../seed/sample'
import { appUrl } from '../settings'
import { task } from './task'

// The first query also migrates the database.
await task(async ({ accounts, mailer }) => {
  matchEnd(await LoadSample(), {
    success: () => console.log('Filled the empty database with a sample catalogue.'),
    skipped: () => {},
    failure({ problems }) {
      throw new Error(['The sample catalogue is broken:', ...problems].join('\n  '))
    },
  })

  if ((await accounts.count()) > (await accounts.count({ confirmedAt: null }))) return
  const where = mailer.delivers ? 'is sent by mail' : 'is printed here, since SMTP_URL is not set'
  console.log(
    `To add and edit albums, sign up at ${new URL('/signup', appUrl())}. The confirmation link ${where}.`,
  )
})
