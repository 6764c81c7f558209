import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { type CursorPage, finder, memoryDatabase, memoryRepositories, type RowOf } from 'cellway'
import { useEffect, useState } from 'react'
import { expect } from 'storybook/test'
import { blog } from '@/stories/support/blog'

export default { title: 'Cellway/Relations' } satisfies Meta

const PostFinder = finder({
  fields: { id: 'number', title: 'string', 'tags.name': 'string' },
  filters: { tag: { equals: 'tags.name' } },
  defaultSort: ['title'],
  perPage: { default: 2 },
})

const samples = [
  { title: 'A first listen', tagList: ['jazz', 'vinyl'] },
  { title: 'Cleaning records', tagList: ['vinyl'] },
  { title: 'Déjà vu', tagList: ['folk'] },
]

function Posts() {
  const [{ posts }] = useState(() => memoryRepositories(memoryDatabase(), blog, { posts: samples }))
  const [page, setPage] = useState<CursorPage<RowOf<typeof blog, 'posts'>>>()
  useEffect(() => void PostFinder.scroll(posts).then(setPage), [posts])

  const show = (query: string) => PostFinder.scroll(posts, query).then(setPage)
  const retag = () =>
    posts.upsert({ title: 'Déjà vu' }, { tagList: ['folk', 'live'] }).then(() => show('tag=live'))
  const next = page?.nextQuery

  return (
    <>
      <ul>
        {page?.items.map(({ slug, tagList }) => (
          <li key={slug}>{`/${slug}: ${tagList.join(', ')}`}</li>
        ))}
      </ul>
      {next && <button onClick={() => show(next)}>Next</button>}{' '}
      <button onClick={retag}>Tag “Déjà vu” as live</button>
    </>
  )
}

/** Slugs, a tag list, an upsert and a cursor, with no database. */
export const InMemory: StoryObj = {
  render: () => <Posts />,
  async play({ canvas, userEvent }) {
    await expect(await canvas.findByText('/a-first-listen: jazz, vinyl')).toBeVisible()
    await userEvent.click(canvas.getByRole('button', { name: 'Next' }))
    await expect(await canvas.findByText('/deja-vu: folk')).toBeVisible()
    await userEvent.click(canvas.getByRole('button', { name: /as live/ }))
    await expect(await canvas.findByText('/deja-vu: folk, live')).toBeVisible()
  },
}
