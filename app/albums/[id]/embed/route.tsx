import '@/concepts/application/setup'
import { mount } from 'cellway/next'
import { notFound } from 'next/navigation'
import { AlbumEmbed } from '@/concepts/album/cells/embed'
import { ShowAlbum } from '@/concepts/album/operations/show'

export const GET = mount(async ({ id }: { id: string }) => {
  const result = await ShowAlbum({ id })
  return result.ok ? <AlbumEmbed model={result.context.model} /> : notFound()
})
