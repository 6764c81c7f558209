import Link from 'next/link'

const base = process.env.BASE_PATH ?? ''

export default function Links() {
  return (
    <nav>
      <Link href="/members?tab=2">Members, by Link</Link>
      {['/members?tab=2', '/songs/99', '/done', '/api/export', '/files/songs.txt', '/download'].map(
        (path) => (
          <a key={path} href={base + path}>
            {path}
          </a>
        ),
      )}
    </nav>
  )
}
