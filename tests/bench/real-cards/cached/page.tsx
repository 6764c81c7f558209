import { albumsFor, CachedCard } from '../cards'

export default async function Page(props) {
  const albums = await albumsFor(props)
  return <CachedCard.Collection of={albums} as="section" />
}
