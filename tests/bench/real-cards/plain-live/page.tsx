import { albumsFor, Card, hasLiked } from '../cards'
import { Like } from '../like'
import { currentViewer } from '../viewer'

export default async function Page(props) {
  const [albums, viewer] = await Promise.all([albumsFor(props), currentViewer()])
  return (
    <section>
      {albums.map((model) => (
        <Card
          key={model.id}
          model={model}
          like={<Like count={model.likes} liked={hasLiked(viewer, model.id)} />}
        />
      ))}
    </section>
  )
}
