import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { AlbumPage } from '@/concepts/album/cells/page'
import { ReviewList } from '@/concepts/review/cells/list'
import { album, compilation } from '@/stories/support/catalogue'

export default {
  title: 'Album/Page',
  component: AlbumPage,
  render: (props) => <AlbumPage {...props} reviews={<ReviewList albumId={props.model.id} />} />,
} satisfies Meta<typeof AlbumPage>

type Story = StoryObj<typeof AlbumPage>

export const Album: Story = {
  args: { model: album },
  play: ({ canvas }) => expect(canvas.getByText('It grew on me.')).toBeVisible(),
}

export const CompilationForAGuest: Story = { args: { model: compilation }, globals: { viewer: 'guest' } }
