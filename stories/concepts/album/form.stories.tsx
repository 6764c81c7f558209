import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { expect } from 'storybook/test'
import { AlbumForm } from '@/concepts/album/cells/form'
import { GuidedAlbumForm } from '@/concepts/album/cells/guided-form'
import { CreateAlbum } from '@/concepts/album/operations/create'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { CreateArtist } from '@/concepts/artist/operations/create'
import { album, unreviewedAlbum } from '@/stories/support/catalogue'

const addArtist = formAction(CreateArtist, { flash: false, data: ({ model }) => ({ id: model.id }) })

export default {
  title: 'Album/Form',
  component: AlbumForm,
  args: { model: album, action: formAction(UpdateAlbum, { bound: ['id'] }).bind(null, album.id), addArtist },
} satisfies Meta<typeof AlbumForm>

type Story = StoryObj<typeof AlbumForm>

export const New: Story = { args: { model: undefined, action: formAction(CreateAlbum) } }

export const Guided: Story = {
  render: () => <GuidedAlbumForm action={formAction(CreateAlbum)} addArtist={addArtist} />,
}

export const Edit: Story = {}

export const Reordered: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: 'Move Track 2 up' }))
    await expect(canvas.getAllByLabelText('Name')[0]).toHaveValue('Salt on the Windows')
  },
}

export const TitleTaken: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.clear(await canvas.findByLabelText('Title'))
    await userEvent.type(canvas.getByLabelText('Title'), unreviewedAlbum.title)
    await userEvent.tab()
    await expect(await canvas.findByText(/Title is already taken/)).toBeVisible()
  },
}

export const Conflict: Story = {
  args: { model: { ...album, version: 0 } },
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: 'Save album' }))
    await expect(await canvas.findByText(/Someone else changed this/)).toBeVisible()
  },
}
