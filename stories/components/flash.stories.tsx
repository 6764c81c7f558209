import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { Flash } from 'cellway/ui'

export default { title: 'Components/Flash', component: Flash } satisfies Meta<typeof Flash>

export const Shown: StoryObj<typeof Flash> = { args: { message: { id: '1', text: 'Album created' } } }
