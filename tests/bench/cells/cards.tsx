import { cell } from 'cellway'
import { Like } from './like'

/** New objects for each request, as a database gives. */
export async function albumsFor({ searchParams }) {
  const { count, version = '0' } = await searchParams
  return Array.from({ length: Number(count) }, (_, id) => ({
    id,
    version,
    title: `Album number ${id}`,
    artist: `Artist ${id % 97}`,
    year: 1960 + (id % 60),
    genres: ['Rock', 'Jazz', 'Folk'],
    likes: id % 13,
  }))
}

/** 14 elements. Every contender draws this same function. */
export function Card({ model, island = false }) {
  return (
    <article className="card">
      <header>
        <h2>
          <a href={`/albums/${model.id}`}>{model.title}</a>
        </h2>
        <p className="artist">{model.artist}</p>
      </header>
      <ul className="genres">
        {model.genres.map((genre) => (
          <li key={genre}>{genre}</li>
        ))}
      </ul>
      <footer>
        <time>{model.year}</time>
        <span className="likes">
          <b>{model.likes}</b> likes
        </span>
        {island ? <Like count={model.likes} /> : <button>Like</button>}
      </footer>
    </article>
  )
}

export const UncachedCard = cell('card', { show: ({ model }) => Card({ model }) })

export const CachedCard = UncachedCard.extend('cached-card', {
  cache: {
    key: ({ model }) => model.id,
    version: ({ model }) => model.version,
    tags: ({ model }) => [`album:${model.id}`],
  },
})

export const IslandCard = CachedCard.extend('island-card', {
  show: ({ model }) => Card({ model, island: true }),
})
