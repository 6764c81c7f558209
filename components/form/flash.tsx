'use client'

import { usePathname } from 'next/navigation'
import { useState } from 'react'
import type { FlashMessage } from '../../lib/form/protocol.ts'

/** Shows the message from `takeFlash()` on the page that it arrived with. Put it in the root layout. */
export function Flash({ message }: { message?: FlashMessage }) {
  const pathname = usePathname()
  const [shown, setShown] = useState({ id: message?.id, text: message?.text, pathname })

  // A layout is not drawn again on navigation, and loses the message on a refresh, so it is held here.
  if (message && message.id !== shown.id) setShown({ ...message, pathname })
  else if (shown.text && pathname !== shown.pathname) setShown({ ...shown, text: undefined })

  return (
    <div role="status" className="cw-flash">
      {shown.text && <p key={shown.id}>{shown.text}</p>}
    </div>
  )
}
