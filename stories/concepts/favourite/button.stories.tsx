import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { expect } from 'storybook/test'
import { AlbumGrid } from '@/concepts/album/cells/grid'
import { SetFavourite } from '@/concepts/favourite/operations/set'
import { album, albums, compilation } from '@/stories/support/catalogue'

export default {
  title: 'Favourite/Button',
  component: AlbumGrid,
  args: { albums, setFavourite: formAction(SetFavourite, { bound: ['id'], flash: false }) },
} satisfies Meta<typeof AlbumGrid>

type Story = StoryObj<typeof AlbumGrid>

/** The cards are cached for all members, and each button is drawn for the one who looks. */
export const OnCards: Story = {
  play: ({ canvas }) =>
    expect(canvas.getByRole('button', { pressed: true })).toHaveAccessibleName(
      `Favourite: ${compilation.title}`,
    ),
}

/** Someone else has deleted the album since the page was drawn. */
export const Refused: Story = {
  args: { albums: [{ ...album, id: 99 }] },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole('button'))
    await expect(await canvas.findByRole('alert')).toBeVisible()
    await expect(await canvas.findByRole('button', { pressed: false })).toBeVisible()
  },
}
