import { configure, formAction } from 'cellway'
import { beforeEach, expect, test, vi } from 'vitest'
import { ChangePassword } from '@/concepts/account/operations/change-password'
import { CreateAlbum } from '@/concepts/album/operations/create'
import { DeleteAlbum } from '@/concepts/album/operations/delete'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { CreateArtist } from '@/concepts/artist/operations/create'
import { CreateReview } from '@/concepts/review/operations/create'
import { newWorld, PASSWORD, twice } from './world'

let world, ada, bob
beforeEach(async () => {
  world = newWorld()
  ada = await (await world.member('ada')).viewer()
  bob = await (await world.member('bob')).viewer()
  await world.artists.insert({ name: 'A' })
  await world.albums.insert({
    title: 'One',
    artistId: 1,
    creatorId: ada.id,
    tracks: [{ name: 'a', seconds: 1 }],
  })
})

const album = { title: 'Two', artistId: '1', 'tracks[0].name': 'b', 'tracks[0].seconds': '2' }
const everything = () =>
  Promise.all(['albums', 'artists', 'accounts', 'tokens'].map((name) => world[name].where()))

function post(operation, viewer, fields, address?) {
  configure({ request: () => ({ viewer, address }) })
  const data = new FormData()
  for (const [name, value] of Object.entries(fields)) data.set(name, value)
  return formAction(operation, { bound: ['id'], once: false })(1, null, data)
}

test.each([
  ['album/create', CreateAlbum, album],
  ['album/update', UpdateAlbum, { ...album, version: '1' }],
  ['album/delete', DeleteAlbum, {}],
  ['artist/create', CreateArtist, { name: 'B' }],
  ['account/change-password', ChangePassword, { currentPassword: PASSWORD, ...twice('something new') }],
])(
  '%s changes nothing for a guest, though the same post works for a member',
  async (_, operation, fields) => {
    const before = await everything()
    expect((await post(operation, undefined, { ...fields, viewer: '1', 'viewer.id': '1' })).done).toBeFalsy()
    expect(await everything()).toEqual(before)
    expect((await post(operation, ada, fields)).done).toBe(true)
    expect(await everything()).not.toEqual(before)
  },
)

test('another member cannot delete an album, nor become its creator by editing it', async () => {
  expect((await post(UpdateAlbum, bob, { ...album, version: '1', creatorId: String(bob.id) })).done).toBe(
    true,
  )
  const before = await everything()
  expect((await post(DeleteAlbum, bob, {})).done).toBeFalsy()
  expect(await everything()).toEqual(before)
})

test("a member's password change cannot be aimed at another account", async () => {
  const before = await world.accounts.find(ada.id)
  await post(ChangePassword, bob, {
    id: String(ada.id),
    currentPassword: PASSWORD,
    ...twice('something new'),
  })
  expect(await world.accounts.find(ada.id)).toEqual(before)
})

test('nobody deletes an album that has no creator', async () => {
  const { id } = await world.albums.insert({ title: 'Seeded', artistId: 1 })
  expect([(await DeleteAlbum({ id })).end, (await DeleteAlbum({ id, viewer: ada })).end]).toEqual([
    'unauthenticated',
    'forbidden',
  ])
})

test('deleting an album deletes its cover', async () => {
  const [cover, covers] = [{ name: 'a.png' }, { delete: vi.fn() }]
  await world.albums.update(await world.albums.find(1), { cover })
  await DeleteAlbum({ id: 1, viewer: ada, covers })
  expect(covers.delete).toHaveBeenCalledExactlyOnceWith(cover)
})

test('guest reviews are limited by address, and those of members are not', async () => {
  const review = { author: 'Me', rating: '5', body: 'Good' }
  for (let n = 0; n < 33; n++) await post(CreateReview, undefined, review, '192.0.2.1')
  expect(await world.reviews.count()).toBe(30)
  expect(JSON.stringify(await post(CreateReview, undefined, review, '192.0.2.1'))).toMatch(
    'Too many attempts',
  )
  expect((await post(CreateReview, undefined, review, '192.0.2.2')).done).toBe(true)
  expect((await post(CreateReview, ada, review, '192.0.2.1')).done).toBe(true)
})
