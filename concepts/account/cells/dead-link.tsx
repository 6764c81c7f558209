import { cell } from 'cellway'
import { NoticePage } from '@/concepts/application/cells/notice'

export const DeadLink = cell('account/dead-link', {
  show: () => (
    <NoticePage title="Link not found" text="It has been used, has expired, or was not copied whole.">
      <a className="button" href="/password/forgot">
        Ask for a new link
      </a>
      <a className="button quiet" href="/login">
        Log in
      </a>
    </NoticePage>
  ),
})
