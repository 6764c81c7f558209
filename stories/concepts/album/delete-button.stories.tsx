import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { expect } from 'storybook/test'
import { DeleteAlbumButton } from '@/concepts/album/cells/delete-button'
import { DeleteAlbum } from '@/concepts/album/operations/delete'
import { album } from '@/stories/support/catalogue'

export default {
  title: 'Album/Delete button',
  component: DeleteAlbumButton,
  args: { model: album, action: formAction(DeleteAlbum, { bound: ['id'] }).bind(null, album.id) },
} satisfies Meta<typeof DeleteAlbumButton>

type Story = StoryObj<typeof DeleteAlbumButton>

export const Asking: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: 'Delete' }))
    await expect(await canvas.findByRole('alertdialog')).toBeVisible()
  },
}

export const Deleted: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: 'Delete' }))
    await userEvent.click(await canvas.findByRole('button', { name: 'Delete album' }))
    await expect(await canvas.findByText('Album deleted')).toBeVisible()
  },
}
