import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { DeadLink } from '@/concepts/account/cells/dead-link'

export default { title: 'Account/Dead link', component: DeadLink } satisfies Meta<typeof DeadLink>

export const Default: StoryObj<typeof DeadLink> = {}
