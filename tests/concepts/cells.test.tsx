// @vitest-environment jsdom
import { composeStories } from '@storybook/react'
import { userEvent } from '@testing-library/user-event'
import { formAction } from 'cellway'
import { matchers, renderCell, renderStory } from 'cellway/testing'
import { expect, test, vi } from 'vitest'
import preview from '@/.storybook/preview'
import { AlbumCard } from '@/concepts/album/cells/card'
import { AlbumControls } from '@/concepts/album/cells/controls'
import { AlbumGrid } from '@/concepts/album/cells/grid'
import { AlbumList } from '@/concepts/album/cells/list'
import { AlbumPage } from '@/concepts/album/cells/page'
import { TrackList } from '@/concepts/album/cells/tracks'
import { DeleteAlbum } from '@/concepts/album/operations/delete'
import { ListAlbums } from '@/concepts/album/operations/list'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { ArtistPage } from '@/concepts/artist/cells/page'
import { ReviewFeed } from '@/concepts/review/cells/feed'
import { ReviewForm } from '@/concepts/review/cells/form'
import { CreateReview } from '@/concepts/review/operations/create'
import { ListReviews } from '@/concepts/review/operations/list'
import { ReviewPageRepresenter } from '@/concepts/review/representer'
import * as cardStories from '@/stories/concepts/album/card.stories'
import { album, albums, artist, member, sampleServices, unreviewedAlbum } from '@/stories/support/catalogue'

expect.extend(matchers())

test('a grid reads artists once and ratings once, and marks compilations', async () => {
  const services = sampleServices()
  const reads = [vi.spyOn(services.artists, 'where'), vi.spyOn(services.albums, 'load')]
  const { getAllByRole, getAllByText } = await renderCell(<AlbumGrid albums={albums} />, { services })
  expect(getAllByRole('article')).toHaveLength(3)
  expect(getAllByText('Compilation')).toHaveLength(1)
  expect(reads.map(({ mock }) => mock.calls.length)).toEqual([1, 1])
})

test('genres are offered in alphabetical order, each once however it was typed', async () => {
  const services = sampleServices()
  vi.spyOn(services.albumGenres, 'distinct').mockResolvedValue(['Rock', 'World', 'blues', 'rock', 'Électro'])
  const { model } = (await ListAlbums(services)).context
  const { getAllByRole } = await renderCell(<AlbumList model={model} />, { services })
  expect(getAllByRole('option').map(({ value }) => value)).toEqual(['', 'blues', 'Électro', 'Rock', 'World'])
})

test('a page past the last review does not say that there are none', async () => {
  const { model } = (await ListReviews({ ...sampleServices(), params: new URLSearchParams('page=9') }))
    .context
  const { container } = await renderCell(
    <ReviewFeed query={model.query} initial={ReviewPageRepresenter.view(model)} />,
  )
  expect(container).toHaveTextContent('The list ends before this page.')
})

test('a byline leaves out a missing year', () => {
  expect(AlbumCard.helpers({ model: album, artist }).byline).toBe('The Paper Lanterns · 2014')
  expect(AlbumCard.helpers({ model: unreviewedAlbum, artist }).byline).toBe('The Paper Lanterns')
})

test('a long album is timed in hours, and a phone gets no composers', async () => {
  const tracks = [{ ...album.tracks[0], seconds: 3725 }]
  const { getByText, queryByText } = await renderCell(<TrackList tracks={tracks} />, {
    context: { variant: 'phone' },
  })
  expect(getByText('1 track, 1:02:05')).toBeVisible()
  expect(queryByText(/Nell Harrow/)).toBeNull()
})

test('a guest gets no controls, although a member filled the cached page', async () => {
  const services = sampleServices()
  const page = <AlbumPage model={album} deleteButton={<button>Delete</button>} />
  const forCreator = await renderCell(page, { services, context: { viewer: member } })
  expect(forCreator.container).toHaveTextContent('Edit albumDelete')
  const forGuest = await renderCell(page, { services })
  expect(forGuest).toHitCache(AlbumPage)
  expect(forGuest.container).not.toHaveTextContent(/Edit album|Delete/)
  expect(await renderCell(<AlbumControls model={album} />)).toRenderNothing()
})

test("each kind of write shows on the artist's cached page at once", async () => {
  const services = sampleServices()
  const page = await renderCell(<ArtistPage model={artist} />, { services })
  const reload = () => page.rerender(<ArtistPage model={artist} />).then(() => page.container)
  const write = (operation, params) =>
    operation({ ...services, viewer: member, id: unreviewedAlbum.id, params })
  await reload()
  expect(page).toHitCache()

  expect(await write(UpdateAlbum, { title: ' ' })).toFailWith({ title: ["can't be blank"] })
  expect(await write(UpdateAlbum, { title: 'Summer Timetable' })).toSucceed()
  expect(await reload()).toHaveTextContent('Summer Timetable')

  const action = formAction(CreateReview, { bound: ['id'] }).bind(null, unreviewedAlbum.id)
  const form = await renderCell(<ReviewForm action={action} />, { services, context: { viewer: member } })
  await userEvent.click(form.getByRole('radio', { name: '2' }))
  await userEvent.type(form.getByLabelText('Review'), 'Too warm.')
  await userEvent.click(form.getByRole('button', { name: 'Post review' }))
  await form.findByText('Review created')
  expect(await reload()).toHaveTextContent('2.0')

  expect(await write(DeleteAlbum)).toSucceed()
  expect(await reload()).not.toHaveTextContent('Timetable')
})

test('a story renders and plays in a test', async () => {
  const { getByRole, play } = await renderStory(composeStories(cardStories, preview).Compilation)
  await play()
  expect(getByRole('link')).toHaveTextContent('Songs for the Night Bus')
})
