import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { DescriptionList, resource, ResourceMenu, Table } from 'cellway/ui'
import { expect } from 'storybook/test'
import { findSongs } from '@/stories/support/pages'

export default { title: 'Components/Resource' } satisfies Meta

const song = {
  id: 7,
  albumId: 2,
  title: 'Low Water',
  seconds: 205,
  live: false,
  recordedOn: new Date('2021-03-04'),
}
const page = await findSongs('sort=title')

const AlbumResource = resource({ name: 'album', path: '/albums' })
const SongResource = resource<typeof song>({
  name: 'song',
  path: '/songs',
  parent: { resource: AlbumResource, key: 'albumId' },
})

const minutes = ({ seconds }: typeof song) =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`

export const SortableTable: StoryObj = {
  render: () => (
    <Table
      of={page}
      caption="Songs"
      columns={['title', { name: 'id', label: 'Number' }]}
      sorts={['title', 'id']}
      link={(row) => SongResource.pathTo('show', row)}
    />
  ),
  play: ({ canvas }) => expect(canvas.getByText('Title')).toHaveAttribute('href', '?sort=-title'),
}

export const Description: StoryObj = {
  render: () => (
    <DescriptionList of={song} fields={['title', { label: 'Length', show: minutes }, 'live', 'recordedOn']} />
  ),
}

export const MenuUnderAParent: StoryObj = {
  render: () => <ResourceMenu of={SongResource} on="show" model={song} />,
  play: ({ canvas }) => expect(canvas.getByText('All songs')).toHaveAttribute('href', '/albums/2/songs'),
}
