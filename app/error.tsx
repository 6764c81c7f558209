'use client'

import { NoticePage } from '@/concepts/application/cells/notice'

export default function ErrorPage({ retry }: { retry: () => void }) {
  return (
    <NoticePage
      title="Something went wrong"
      text="The page could not be shown. The fault is ours, and it is logged."
    >
      <button className="button" onClick={() => retry()}>
        Try again
      </button>
      <a className="button quiet" href="/albums" data-reload>
        Browse albums
      </a>
    </NoticePage>
  )
}
