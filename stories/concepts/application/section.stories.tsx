import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { Section } from '@/concepts/application/cells/section'

export default {
  title: 'Application/Section',
  component: Section,
  args: { title: 'Tracks', children: <p>The content goes here.</p> },
} satisfies Meta<typeof Section>

type Story = StoryObj<typeof Section>

export const Plain: Story = {}

export const WithANote: Story = { args: { note: '4 tracks, 16:02' } }
