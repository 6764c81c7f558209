import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { representer } from 'cellway'
import { client } from 'cellway/client'
import { hal } from 'cellway/formats/hal'
import { expect } from 'storybook/test'

/** What representers and the client can do that the app has no need for. */
export default { title: 'Cellway/Representer' } satisfies Meta

type Song = { id: number; title: string; seconds: number }

const song: Song = { id: 1, title: 'Breakwater', seconds: 296 }

const SongRepresenter = representer<Song>('song')
  .property('id', 'integer', { readOnly: true })
  .property('title', 'string')
  .property('seconds', 'integer')
  .link('self', ({ id }) => `/songs/${id}`)

const Renaming = SongRepresenter.accepts(
  representer<Song>('rename').property('title', 'string', { as: 'to' }),
)
const Caption = representer<{ text: string }>('caption').property('text', 'string', { as: 'title' })

const Shown = ({ value }: { value: unknown }) => <pre>{JSON.stringify(value, null, 2)}</pre>

export const OtherShapes: StoryObj = {
  render: () => (
    <Shown
      value={{
        include: SongRepresenter.render(song, { include: ['title'] }),
        exclude: SongRepresenter.parse(song, { exclude: ['title'] }),
        parseInto: SongRepresenter.parseInto(song, { seconds: 300 }),
        accepts: Renaming.parse({ to: 'Slack Water' }),
        map: SongRepresenter.map(song, Caption),
      }}
    />
  ),
  play: ({ canvas }) =>
    expect(canvas.getByText(/parseInto/)).toHaveTextContent('"map": { "text": "Breakwater" }'),
}

async function Conversation() {
  const requests: string[] = []
  const songs = client({
    baseUrl: 'https://example.com',
    format: hal,
    onRequest: ({ method, url }) => void requests.push(`${method} ${url}`),
    // Stands in for a server, so that nothing leaves the page.
    fetch: async () =>
      new Response(hal.render(SongRepresenter, song), {
        headers: { 'content-type': 'application/hal+json' },
      }),
  })
  const created = await songs.post(SongRepresenter, '/songs', { title: 'Breakwater', seconds: 296 })
  if (created) await songs.follow(SongRepresenter, created, 'self')
  await songs.put(SongRepresenter, '/songs/1', song)
  await songs.patch(SongRepresenter, '/songs/1', { seconds: 300 })
  await songs.delete('/songs/1')
  return <Shown value={requests} />
}

export const Client: StoryObj = {
  render: () => <Conversation />,
  play: ({ canvas }) =>
    expect(canvas.getByText(/POST/)).toHaveTextContent(/POST.*GET.*songs\/1.*PUT.*PATCH.*DELETE/),
}
