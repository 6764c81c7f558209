import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { Nested, operation, toMermaid, trace } from 'cellway'
import { expect } from 'storybook/test'
import { CreateAlbum } from '@/concepts/album/operations/create'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { album, member, sampleServices } from '@/stories/support/catalogue'

export default { title: 'Album/Operations' } satisfies Meta

async function UpdateTrace({ title }: { title: string }) {
  const result = await trace(UpdateAlbum, {
    ...sampleServices(),
    id: album.id,
    viewer: member,
    params: { title },
  })
  return <pre>{String(result.trace)}</pre>
}

/** Empty the title to see the run stop at the contract. */
export const Trace: StoryObj<typeof UpdateTrace> = {
  args: { title: 'A New Title' },
  render: (args) => <UpdateTrace {...args} />,
}

const SaveAlbum = operation('album/save').step(
  Nested.by(({ id }) => (id === undefined ? CreateAlbum : UpdateAlbum)),
)

async function SaveTrace({ exists }: { exists: boolean }) {
  const result = await trace(SaveAlbum, {
    ...sampleServices(),
    id: exists ? album.id : undefined,
    viewer: member,
    params: { year: 1999 },
  })
  return <pre>{String(result.trace)}</pre>
}

/** One step that creates or updates, by whether there is an id. */
export const ChosenAtRunTime: StoryObj<typeof SaveTrace> = {
  args: { exists: false },
  render: (args) => <SaveTrace {...args} />,
  play: ({ canvas }) =>
    expect(canvas.getByText(/album\/save/)).toHaveTextContent(/contract\.validate failure/),
}

export const Diagram: StoryObj = { render: () => <pre>{toMermaid(UpdateAlbum)}</pre> }
