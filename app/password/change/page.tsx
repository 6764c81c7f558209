import { page } from 'cellway/next'
import { changePassword, logOutElsewhere } from '@/concepts/account/actions'
import { Devices } from '@/concepts/account/cells/devices'
import { ChangePasswordForm } from '@/concepts/account/cells/password'
import { EditPassword } from '@/concepts/account/operations/change-password'

export const metadata = { title: 'Change your password' }

export default page(
  EditPassword,
  () => (
    <>
      <ChangePasswordForm action={changePassword} />
      <Devices logOutElsewhere={logOutElsewhere} />
    </>
  ),
  {
    path: '/password/change',
  },
)
