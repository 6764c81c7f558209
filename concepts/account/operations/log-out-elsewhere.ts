import { operation, Policy } from 'cellway'
import { otherSessions } from '../other-sessions'
import { isSignedIn } from '../policy'

export const LogOutElsewhere = operation('account/log-out-elsewhere')
  .step(Policy(isSignedIn))
  .step('sessions', async (context) => {
    const others = await otherSessions(context)
    return { count: await context.tokens.deleteWhere({ id: others.map(({ id }) => id) }) }
  })
