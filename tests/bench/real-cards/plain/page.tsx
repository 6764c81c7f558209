import { albumsFor, Card } from '../cards'

export default async function Page(props) {
  const albums = await albumsFor(props)
  return (
    <section>
      {albums.map((model) => (
        <Card key={model.id} model={model} />
      ))}
    </section>
  )
}
