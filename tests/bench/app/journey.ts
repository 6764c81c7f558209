import { randomInt, randomUUID } from 'node:crypto'
import { steps } from './steps'

/** Reviews go to only a few albums, so that their pages expire while others read them. */
const REVIEWED_ALBUMS = 20

/**
 * What each connection does over and over, as autocannon's requests: 16 reads and 4 writes. Every answer is checked,
 * and every write is read back. `written` collects the texts that were acknowledged, and `faults` what went wrong.
 */
export function journey({ url, members, albums, written, faults }) {
  const { step, read, openForm, postForm, json } = steps(url, faults)
  const readAnyAlbum = read(
    (it) => `/albums/${(it.any = pick(albums)).id}`,
    (it) => `href="/artists/${it.any.artistId}"`,
  )
  const begin = (it) =>
    Object.assign(it, { member: pick(members), album: pick(albums.slice(0, REVIEWED_ALBUMS)) })
  const review = (it) => ({
    author: 'Load',
    rating: randomInt(1, 6),
    body: (it.text = `Review ${randomUUID()}`),
  })
  const title = (it) => (it.text = `Zz ${randomUUID()}`)
  const acknowledge = (it) => written.reviews.push(it.text)
  const itsText = (it) => it.text
  const card = () => '<article'

  return [
    read((it) => begin(it) && '/albums', card),
    openForm((it) => `/albums/${it.album.id}`, 'rating'),
    postForm(review, acknowledge),
    read((it) => `/albums/${it.album.id}`, itsText),
    read(() => `/albums?sort=${pick(['artist', '-year', '-createdAt'])}&page=${randomInt(1, 15)}`, card),
    readAnyAlbum,
    read(() => '/albums?genre=Rock', card),
    step(
      201,
      (it) => json('POST', `/api/albums/${it.album.id}/reviews`, guest(), review(it)),
      itsText,
      acknowledge,
    ),
    read((it) => `/albums/${it.album.id}`, itsText),
    read(
      () => `/artists?page=${randomInt(1, 12)}`,
      () => 'href="/artists/',
    ),
    read(
      (it) => `/artists/${it.album.artistId}`,
      (it) => `href="/albums/${it.album.id}"`,
    ),
    read(
      () => '/api/albums?title=the',
      () => '"title":',
    ),
    openForm(() => '/albums/new', 'artistId'),
    postForm(
      (it) => ({
        title: title(it),
        artistId: pick(albums).artistId,
        'tracks[0].name': 'Ebb',
        'tracks[0].seconds': 200,
      }),
      (it, _body, headers) => written.albums.set((it.created = headers.get('location')), [it.text]),
    ),
    read(
      (it) => `/albums?title=${it.text.slice(3)}`,
      (it) => `href="${it.created}"`,
    ),
    step(
      200,
      (it) => {
        // Until it is acknowledged, either title may be the stored one.
        written.albums.get(it.created)?.push(title(it))
        return json(
          'PATCH',
          `/api${it.created}`,
          { authorization: it.member.authorization },
          { title: it.text },
        )
      },
      itsText,
      (it) => written.albums.set(it.created, [it.text]),
    ),
    read(
      (it) => `/albums?title=${it.text.slice(3)}`,
      (it) => `>${it.text}</a>`,
    ),
    readAnyAlbum,
    read(
      () => '/reviews',
      () => 'Review ',
    ),
    read(
      () => `/api/albums/${pick(albums).id}`,
      () => '"tracks":[{',
    ),
  ]
}

const pick = (list) => list[randomInt(list.length)]

/** As if through a proxy on this machine. The range is the one that is set aside for benchmarks. */
const guest = () => ({ 'x-forwarded-for': `198.18.${randomInt(256)}.${randomInt(256)}` })
