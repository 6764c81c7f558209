import { cell } from 'cellway'
import { takeFlash } from 'cellway/next'
import { ActionButton, ConfirmButton, Flash } from 'cellway/ui'
import { cookies } from 'next/headers'
import { notFound } from 'next/navigation'
import { archive, like, likeAndLeave } from '../actions'
import { FromCode } from '../from-code'
import { songsOf } from '../songs'

export const instant = false

const Songs = cell('songs', {
  load: ({ list }) => songsOf(list),
  cache: { tags: ({ list }) => [list] },
  show: ({ list }, { data }) => (
    <ul data-drawn={(globalThis.songsDrawn = (globalThis.songsDrawn ?? 0) + 1)}>
      {data.map(({ id, title, likes }) => (
        <li key={id}>
          <ActionButton
            action={like.bind(null, list, id)}
            input={{ by: 1 }}
            optimistic={`${title} ${likes + 1}`}
          >
            {title} {likes}
          </ActionButton>
        </li>
      ))}
    </ul>
  ),
})

export default async function Buttons({ params }) {
  const { list } = await params
  const refusal = (await cookies()).get('refusal')?.value
  if (refusal === 'notFound') notFound()
  return (
    <>
      <Songs list={list} />
      <FromCode action={likeAndLeave.bind(null, list, 1)} />
      {!refusal && (
        <ConfirmButton action={archive.bind(null, list, 1)} question="Sure?" confirm="Yes">
          Delete
        </ConfirmButton>
      )}
      <form>
        <button formAction={archive.bind(null, list, 1)}>Archive</button>
      </form>
      <Flash message={await takeFlash()} />
    </>
  )
}
