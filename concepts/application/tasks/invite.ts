import { configure } from 'cellway'
import { InviteAccount } from '@/concepts/account/operations/invite'
import { fail, oneArgument, task } from './task'

await task(async () => {
  const email = oneArgument('npm run invite -- EMAIL', 'Creates an invited account and mails its link.')
  // The mail goes out after the commit, where an error is only reported.
  configure({ onError: fail })
  const result = await InviteAccount({ params: { email } })
  if (!result.ok)
    throw new Error(
      `Nobody was invited: "${email}" ${Object.values(result.context.errors).flat().join(', ')}.`,
    )
  if (!process.exitCode) console.log(`Invited ${result.context.model.email}.`)
})
