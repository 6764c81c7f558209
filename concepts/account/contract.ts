import { contract, field } from 'cellway'
import { z } from 'zod'
import { canonicalEmail, EMAIL_PATTERN } from './email'

const email = field(z.email({ pattern: EMAIL_PATTERN }).overwrite(canonicalEmail).max(254), {
  label: 'E-mail',
})
const username = z
  .string()
  .min(2)
  .max(30)
  .regex(/^[\w.-]+$/, 'may hold only a to z, digits, dots, dashes and underscores')
const anyPassword = field(z.string().max(200), { virtual: true })

export const EmailContract = contract({ email })

export const NewPasswordContract = contract({
  password: field(z.string().min(8).max(200), { virtual: true, hint: 'At least 8 characters.' }),
  passwordConfirmation: field(anyPassword, { label: 'Password again' }),
}).rule(
  'passwordConfirmation',
  (again, { values }) =>
    values.password === undefined || again === values.password || "doesn't match the password",
)

/** What a person chooses, whether they signed up or were invited. */
export const ProfileContract = contract({
  username: field(username, { hint: 'Letters, digits, dots, dashes and underscores.' }),
})
  .rule(
    'username',
    async (name, { accounts }) =>
      (await accounts.count({ handle: name.toLowerCase() })) === 0 || 'is already taken',
  )
  .extend(NewPasswordContract)

export const SignUpContract = EmailContract.extend(ProfileContract)

export const LogInContract = contract({
  email: field(z.string().max(254), { label: 'E-mail or username' }),
  password: anyPassword,
})

export const ChangePasswordContract = contract({ currentPassword: anyPassword }).extend(NewPasswordContract)
