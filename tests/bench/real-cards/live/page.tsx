import { albumsFor, LiveCard } from '../cards'

export default async function Page(props) {
  const albums = await albumsFor(props)
  return <LiveCard.Collection of={albums} as="section" />
}
