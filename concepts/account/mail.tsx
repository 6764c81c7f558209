import { afterCommit, type Context, renderToHtml } from 'cellway'
import { AccountMail, type Letter } from './cells/mail'
import type { Account } from './table'
import { issueToken } from './tokens'

type Recipient = Context & { model: Account }

/** The link that lets a new or invited person in. */
export async function mailConfirmation(context: Recipient): Promise<void> {
  const link = await linkTo('/confirm', context, 'confirm')
  const letter = context.model.passwordHash
    ? {
        subject: 'Confirm your account',
        text: 'Welcome to Liner Notes. One click and you can add and edit albums.',
        action: 'Confirm my account',
      }
    : {
        subject: 'You are invited to Liner Notes',
        text: 'Choose a username and a password, and you can add and edit albums.',
        action: 'Accept the invitation',
      }
  await send(context, { ...letter, link, note: 'The link works once, for three days.' })
}

export async function mailReset(context: Recipient): Promise<void> {
  await send(context, {
    subject: 'Reset your password',
    text: 'Someone asked to reset your password. If that was not you, ignore this mail and nothing changes.',
    action: 'Choose a new password',
    link: await linkTo('/password/reset', context, 'reset'),
    note: 'The link works once, for an hour.',
  })
}

export async function mailPasswordNotice(context: Recipient): Promise<void> {
  await send(context, {
    subject: 'Your password was changed',
    text: 'Your password was just changed, and every other device was logged out.',
    action: 'Reset my password',
    link: new URL('/password/forgot', context.siteUrl).href,
    note: 'If that was you, there is nothing more to do.',
  })
}

async function linkTo(path: string, context: Recipient, purpose: 'confirm' | 'reset'): Promise<string> {
  return new URL(`${path}?token=${await issueToken(context, context.model, purpose)}`, context.siteUrl).href
}

function send({ mailer, model }: Recipient, letter: Letter): Promise<void> {
  const { subject, text, action, link, note } = letter
  return afterCommit(async () =>
    mailer.send({
      to: model.email,
      subject,
      link,
      html: await renderToHtml(<AccountMail letter={letter} username={model.username} />),
      // Short lines need no encoding, which would break the link for someone reading the outbox.
      text: `${text.replace(/(.{1,72})(?: |$)/g, '$1\n')}\n${action}:\n${link}\n\n${note}\n`,
    }),
  )
}
