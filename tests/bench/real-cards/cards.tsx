import { cell } from 'cellway'
import { Clock, Star } from 'lucide-react'
import Image from 'next/image'
import Link from 'next/link'
import { Like } from './like'

const GENRES = ['Rock', 'Jazz', 'Folk', 'Soul', 'Blues']

/** New objects for each request, as a database gives. They differ in their number of genres, and some have a badge. */
export async function albumsFor({ searchParams }) {
  const { count, version = '0' } = await searchParams
  return Array.from({ length: Number(count) }, (_, id) => ({
    id,
    version,
    // A new version changes the text, or a cold render would find the last one's HTML.
    title: `Album number ${id}${version === '0' ? '' : `, take ${version}`}`,
    artist: { id: id % 97, name: `Artist ${id % 97}` },
    year: 1960 + (id % 60),
    genres: GENRES.slice(id % 3, (id % 3) + 2 + (id % 2)),
    rating: 1 + (id % 40) / 10,
    minutes: 30 + (id % 45),
    likes: id % 13,
    isNew: id % 7 === 0,
  }))
}

/** About 20 elements, with two links, an image, two icons and a button with state. Every contender draws this. */
export function Card({ model, like = <Like count={model.likes} /> }) {
  return (
    <article className="card">
      <Image src={`/covers/${model.id}.jpg`} alt="" width={240} height={240} className="cover" />
      <header>
        <h2 className="title">
          <Link href={`/albums/${model.id}`}>{model.title}</Link>
        </h2>
        <p className="byline">
          <Link href={`/artists/${model.artist.id}`}>{model.artist.name}</Link> · <time>{model.year}</time>
        </p>
        {model.isNew && <span className="badge">New</span>}
      </header>
      <ul className="genres">
        {model.genres.map((genre) => (
          <li key={genre}>{genre}</li>
        ))}
      </ul>
      <footer className="facts">
        <span className="rating">
          <Star size={16} /> <b>{model.rating}</b>
        </span>
        <span className="length">
          <Clock size={16} /> {model.minutes} min
        </span>
        {like}
      </footer>
    </article>
  )
}

export const CachedCard = cell('card', {
  show: ({ model }) => Card({ model }),
  cache: {
    key: ({ model }) => model.id,
    version: ({ model }) => model.version,
    tags: ({ model }) => [`album:${model.id}`],
  },
})

export const hasLiked = (viewer, id) => (viewer.length + id) % 5 === 0

const ViewerLike = cell('viewer-like', {
  cache: false,
  show: ({ id, count }, { context }) => <Like count={count} liked={hasLiked(context.viewer, id)} />,
})

export const LiveCard = CachedCard.extend('live-card', {
  show: ({ model }) => Card({ model, like: <ViewerLike id={model.id} count={model.likes} /> }),
})
