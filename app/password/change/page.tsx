import { page } from 'cellway/next'
import { changePassword } from '@/concepts/account/actions'
import { ChangePasswordForm } from '@/concepts/account/cells/password'
import { EditPassword } from '@/concepts/account/operations/change-password'

export const metadata = { title: 'Change your password' }

export default page(EditPassword, () => <ChangePasswordForm action={changePassword} />, {
  path: '/password/change',
})
