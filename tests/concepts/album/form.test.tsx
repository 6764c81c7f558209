// @vitest-environment jsdom
import { cleanup, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { configure, formAction, observeCache } from 'cellway'
import { renderCell } from 'cellway/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { AlbumForm } from '@/concepts/album/cells/form'
import { AlbumContract } from '@/concepts/album/contract'
import { CreateAlbum } from '@/concepts/album/operations/create'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { memoryServices } from '@/concepts/application/memory'
import { LoadSample } from '@/concepts/application/seed/sample'
import { album, artist, member, sampleServices, variousArtists } from '@/stories/support/catalogue'

const signIn = (services) => configure({ services, request: () => ({ viewer: member }) })

test('an album is created through the real operation', async () => {
  const services = sampleServices()
  signIn(services)
  const navigate = vi.fn()
  await renderCell(
    <AlbumForm
      action={formAction(CreateAlbum, { redirect: ({ model }) => `/albums/${model.id}`, navigate })}
    />,
  )

  await userEvent.type(screen.getByLabelText('Title'), ' Low Tide ')
  await userEvent.selectOptions(screen.getByLabelText('Artist'), artist.name)
  await userEvent.type(screen.getByLabelText('Name'), 'Ebb')
  await userEvent.type(screen.getByLabelText('Seconds'), '200')
  await userEvent.click(screen.getByRole('button', { name: 'Add Track' }))
  await userEvent.click(screen.getByRole('button', { name: 'Create album' }))

  await screen.findByText('Album created')
  const created = await services.albums.findBy({ title: 'Low Tide' })
  expect(created).toMatchObject({ creatorId: member.id, year: null, tracks: [{ name: 'Ebb', seconds: 200 }] })
  expect(navigate).toHaveBeenCalledWith(`/albums/${created.id}`)
})

test.each([
  ['3:45', 225],
  ['1:02:03', 3723],
  ['３：４５', 225],
  ['225', 225],
])('a length of %s is %d seconds', async (typed, seconds) => {
  const params = new URLSearchParams({ 'tracks[0].name': 'Ebb', 'tracks[0].seconds': typed })
  const { values } = await AlbumContract.pick('tracks').build().validate(params)
  expect(values.tracks[0].seconds).toBe(seconds)
})

test('a length that no clock shows is refused, not read as another number', async () => {
  signIn(sampleServices())
  await renderCell(<AlbumForm action={formAction(CreateAlbum)} />)
  await userEvent.type(screen.getByLabelText('Seconds'), '3:75{Enter}')
  await screen.findByRole('link', { name: 'Track 1: Seconds must be a length such as 3:45, or 225' })
  expect(screen.getByLabelText('Seconds')).toHaveValue('3:75')
})

test('every sample album opens in the form and saves unchanged', async () => {
  const services = memoryServices()
  await LoadSample(services)
  signIn(services)
  const albums = await services.albums.where()
  expect(albums.length).toBeGreaterThan(20)

  for (const model of albums) {
    const { container } = await renderCell(<AlbumForm model={model} action={async () => ({})} />)
    const { ok, context } = await UpdateAlbum({
      id: model.id,
      viewer: member,
      params: new FormData(container.querySelector('form')),
    })
    expect([ok, context.contract.changed()]).toEqual([true, false])
    cleanup()
  }
  expect(await services.albums.where()).toEqual(albums)
})

test('moving an album expires both artists', async () => {
  const events = []
  onTestFinished(observeCache((event) => events.push(event)))
  await UpdateAlbum({
    ...sampleServices(),
    id: album.id,
    viewer: member,
    params: { artistId: variousArtists.id },
  })
  expect(events).toMatchObject([{ type: 'expire', tags: ['album:1', 'artist:2', 'artist:1'] }])
})
