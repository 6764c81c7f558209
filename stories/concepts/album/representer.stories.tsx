import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { listOf, mapOf, oneOf, representer } from 'cellway'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import { expect } from 'storybook/test'
import { AlbumRepresenter } from '@/concepts/album/representer'
import type { Album, Track } from '@/concepts/album/table'
import { clockTime } from '@/concepts/application/words'
import { album, artist, member } from '@/stories/support/catalogue'

const FORMATS = { json, hal, jsonApi, xml, yaml }
type Args = { format: keyof typeof FORMATS; signedIn: boolean }

const Document = ({ children }: { children: string }) => (
  <pre style={{ whiteSpace: 'pre-wrap' }}>
    {children.startsWith('{') ? JSON.stringify(JSON.parse(children), null, 2) : children}
  </pre>
)

export default {
  title: 'Album/Documents',
  args: { format: 'hal', signedIn: false },
  argTypes: { format: { control: 'inline-radio', options: Object.keys(FORMATS) } },
} satisfies Meta<Args>

/** What `/api/albums/1` answers. */
export const FromTheApi: StoryObj<Args> = {
  render({ format, signedIn }) {
    const model = { ...album, artist: artist.name, genres: ['Indie Rock'] }
    const options = { viewer: signedIn ? member : undefined }
    return <Document>{FORMATS[format].render(AlbumRepresenter, model, { options })}</Document>
  },
}

const Instrumental = representer<Track>('track')
  .property('name', 'string', { renderFilters: [(name) => name.toUpperCase()] })
  .property(
    'seconds',
    {
      type: 'string',
      render: clockTime,
      parse: (time: string) => time.split(':').reduce((total, part) => total * 60 + Number(part), 0),
    },
    { as: 'length' },
  )

const SleeveTrack = oneOf(
  'kind',
  { song: Instrumental.property('composer', 'string'), instrumental: Instrumental },
  { choose: ({ composer }) => (composer ? 'song' : 'instrumental') },
)

const Sleeve = representer<Album, { isMember: boolean }>('sleeve')
  .property('title', 'string', { xml: { attribute: true } })
  .group('release', (release) =>
    release
      .property('year', 'integer', { default: 2000 })
      .property('createdAt', 'date', { if: ({ isMember }) => isMember }),
  )
  .property('sides', mapOf(listOf(SleeveTrack)), {
    get: ({ tracks }) => ({ a: tracks.slice(0, 2), b: tracks.slice(2) }),
  })
  .wrap()

/** The same model in another shape: a root, a group, a map, a conversion and two kinds of track. */
export const AsASleeve: StoryObj<Args> = {
  args: { format: 'yaml' },
  render: ({ format, signedIn }) => (
    <Document>{FORMATS[format].render(Sleeve, album, { options: { isMember: signedIn } })}</Document>
  ),
  play: ({ canvas }) => expect(canvas.getByText(/kind: instrumental/)).toHaveTextContent('length: "3:42"'),
}
