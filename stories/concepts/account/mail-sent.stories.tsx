import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { MailSent } from '@/concepts/account/cells/mail-sent'
import { memoryServices } from '@/concepts/application/memory'

export default {
  title: 'Account/Mail sent',
  component: MailSent,
} satisfies Meta<typeof MailSent>

type Story = StoryObj<typeof MailSent>

export const Delivered: Story = {}

const mailer = { delivers: false, send: async () => {} }

export const InTheOutbox: Story = {
  parameters: { cells: { services: () => ({ ...memoryServices(), mailer }) } },
}
