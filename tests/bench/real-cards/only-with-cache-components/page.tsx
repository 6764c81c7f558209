import { albumsFor, Card } from '../cards'

async function UseCacheCard({ model }) {
  'use cache'
  return Card({ model })
}

export default async function Page(props) {
  const albums = await albumsFor(props)
  return (
    <section>
      {albums.map((model) => (
        <UseCacheCard key={model.id} model={model} />
      ))}
    </section>
  )
}
