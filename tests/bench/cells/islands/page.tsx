import { albumsFor, IslandCard } from '../cards'

export default async function Page(props) {
  const albums = await albumsFor(props)
  return <IslandCard.Collection of={albums} as="section" />
}
