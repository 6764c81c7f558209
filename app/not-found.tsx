import { NoticePage } from '@/concepts/application/cells/notice'

export const metadata = { title: 'Not found' }

export default function NotFound() {
  return (
    <NoticePage title="Page not found" text="There is nothing at this address. It may have been deleted.">
      <a className="button" href="/albums">
        Browse albums
      </a>
    </NoticePage>
  )
}
