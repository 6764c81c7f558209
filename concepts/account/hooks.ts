import { type Context, hooks } from 'cellway'
import { limits } from '@/concepts/application/limits'
import { forgetAttempts } from '@/concepts/application/rate-limit'
import { mailPasswordNotice } from './mail'
import type { Account } from './table'

/** What follows from a new password, whether it was changed or reset. */
export const accountHooks = hooks<{ passwordChanged: (context: Context & { model: Account }) => unknown }>()
  .on('passwordChanged', ({ tokens, model }) => tokens.deleteWhere({ accountId: model.id }))
  .on('passwordChanged', (context) => forgetAttempts(context, limits.wrongPasswordsFor(context.model.id)))
  .on('passwordChanged', mailPasswordNotice)
