import { albumsFor, UncachedCard } from '../cards'

const AutoCard = UncachedCard.extend('auto-card', { cache: true })

export default async function Page(props) {
  const albums = await albumsFor(props)
  return <AutoCard.Collection of={albums} as="section" />
}
