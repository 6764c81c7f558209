import assert from 'node:assert/strict'
import { listOf, representer } from 'cellway'
import { json } from 'cellway/formats/json'
import { race } from '../measure.ts'

// 10,000 songs of five fields, each nesting an artist of three, to and from a JSON string. Each object has one
// field that must not pass, and one field is renamed. The hand-written parser checks no types; the representer does.
// Other representers run first, as in an app, so the engine cannot specialise the shared code for this one.
const Artist = representer('artist')
  .property('id', 'integer')
  .property('name', 'string')
  .property('country', 'string')
const Songs = listOf(
  representer('song')
    .property('id', 'integer')
    .property('title', 'string')
    .property('seconds', 'integer', { as: 'duration' })
    .property('live', 'boolean')
    .property('genre', 'string')
    .property('artist', Artist),
)

const songs = Array.from({ length: 10_000 }, (_, id) => ({
  id,
  title: `Song number ${id}`,
  seconds: 120 + (id % 300),
  live: id % 7 === 0,
  genre: ['Rock', 'Jazz', 'Latin'][id % 3],
  royalty: 0.07,
  artist: { id: id % 500, name: `Artist ${id % 500}`, country: 'Brazil', email: 'private@example.com' },
}))

const renderByHand = () =>
  JSON.stringify(
    songs.map(({ id, title, seconds, live, genre, artist }) => ({
      id,
      title,
      duration: seconds,
      live,
      genre,
      artist: { id: artist.id, name: artist.name, country: artist.country },
    })),
  )

const parseByHand = (text) =>
  JSON.parse(text).map(({ id, title, duration, live, genre, artist }) => ({
    id,
    title,
    seconds: duration,
    live,
    genre,
    artist: { id: artist.id, name: artist.name, country: artist.country },
  }))

// In a round of one call, a garbage collection lands on one side or the other and decides the median.
const tenTimes = (work) => () => {
  for (let count = 0; count < 10; count++) work()
}

export default async function () {
  for (let index = 0; index < 20; index++) {
    const Other = listOf(representer('other').property(`field${index}`, 'string', { get: () => 'text' }))
    for (let round = 0; round < 50; round++) json.parse(Other, json.render(Other, songs.slice(0, 50)))
  }

  const text = renderByHand()
  assert.equal(json.render(Songs, songs), text)
  assert.deepEqual(json.parse(Songs, text), parseByHand(text))

  const options = { rounds: 21, warmUp: 3 }
  const render = await race(
    { hand: tenTimes(renderByHand), ours: tenTimes(() => json.render(Songs, songs)) },
    options,
  )
  const parse = await race(
    { hand: tenTimes(() => parseByHand(text)), ours: tenTimes(() => json.parse(Songs, text)) },
    options,
  )
  return [
    {
      name: 'representCost',
      value: render.ours / render.hand,
      target: '1.5 or less',
      meaning: 'rendering 10,000 nested objects, over hand-written mapping and JSON.stringify',
    },
    {
      name: 'parseCost',
      value: parse.ours / parse.hand,
      target: '2 or less',
      meaning: 'parsing them, over JSON.parse and hand-written mapping',
    },
  ]
}
