import { albumsFor, UncachedCard } from '../cards'

export default async function Page(props) {
  const albums = await albumsFor(props)
  return <UncachedCard.Collection of={albums} as="section" />
}
