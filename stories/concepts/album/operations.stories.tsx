import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { toMermaid, trace } from 'cellway'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { album, member } from '@/stories/support/catalogue'

export default { title: 'Album/Operations' } satisfies Meta

async function UpdateTrace({ title }: { title: string }) {
  const result = await trace(UpdateAlbum, { id: album.id, viewer: member, params: { title } })
  return <pre>{String(result.trace)}</pre>
}

/** Empty the title to see the run stop at the contract. */
export const Trace: StoryObj<typeof UpdateTrace> = {
  args: { title: 'A New Title' },
  render: (args) => <UpdateTrace {...args} />,
}

export const Diagram: StoryObj = { render: () => <pre>{toMermaid(UpdateAlbum)}</pre> }
