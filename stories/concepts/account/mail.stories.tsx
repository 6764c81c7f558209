import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { AccountMail } from '@/concepts/account/cells/mail'

export default {
  title: 'Account/Mail',
  component: AccountMail,
  args: {
    username: 'nell',
    letter: {
      subject: 'Confirm your account',
      text: 'One click and you can add and edit albums.',
      action: 'Confirm my account',
      link: '/confirm',
      note: 'The link works once, for three days.',
    },
  },
} satisfies Meta<typeof AccountMail>

type Story = StoryObj<typeof AccountMail>

export const ToAMember: Story = {}

export const ToAStranger: Story = { args: { username: null } }
