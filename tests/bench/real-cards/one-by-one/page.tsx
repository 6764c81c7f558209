import { albumsFor, CachedCard } from '../cards'

export default async function Page(props) {
  const albums = await albumsFor(props)
  return (
    <section>
      {albums.map((model) => (
        <CachedCard key={model.id} model={model} />
      ))}
    </section>
  )
}
