import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { AccountMenu } from '@/concepts/account/cells/menu'
import { LogOut } from '@/concepts/account/operations/log-out'

export default {
  title: 'Account/Menu',
  component: AccountMenu,
  args: { logOut: formAction(LogOut, { flash: false }) },
} satisfies Meta<typeof AccountMenu>

type Story = StoryObj<typeof AccountMenu>

export const Member: Story = {}

export const Guest: Story = { globals: { viewer: 'guest' } }
