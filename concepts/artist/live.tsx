'use server'

import '@/concepts/application/setup'
import { ArtistCard } from './cells/card'
import { ListArtists } from './operations/list'

export async function loadArtists(query: string) {
  const { context } = await ListArtists({ params: new URLSearchParams(query) })
  return <ArtistCard.Collection of={context.model?.items ?? []} />
}
