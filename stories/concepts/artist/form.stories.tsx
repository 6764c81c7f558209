import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { expect } from 'storybook/test'
import { ArtistForm } from '@/concepts/artist/cells/form'
import { CreateArtist } from '@/concepts/artist/operations/create'
import { artist } from '@/stories/support/catalogue'

export default {
  title: 'Artist/Form',
  component: ArtistForm,
  args: { action: formAction(CreateArtist) },
} satisfies Meta<typeof ArtistForm>

type Story = StoryObj<typeof ArtistForm>

export const Empty: Story = {}

export const Taken: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByLabelText('Name'), artist.name)
    await userEvent.click(canvas.getByRole('button', { name: 'Add artist' }))
    await expect(await canvas.findAllByText(/is already taken/)).not.toHaveLength(0)
  },
}
