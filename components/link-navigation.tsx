'use client'

import { useRouter } from 'next/navigation'
import { useEffect } from 'react'
import { withoutBasePath } from '../lib/next/base-path.ts'

/**
 * Gives every plain `<a>` that stays on the site client-side navigation, which is what links in cached HTML need.
 * Render it once, in the root layout. A link with `data-reload` is left to the browser.
 */
export function LinkNavigation(): null {
  const router = useRouter()

  useEffect(() => {
    function navigate(event: MouseEvent) {
      const path = pathToFollow(event)
      if (path === undefined) return
      event.preventDefault()
      router.push(path)
      if ((event.target as Element).closest('.cw-pagination')) focusTop()
    }
    // On the window, so that React's handlers have had their chance to prevent the default.
    window.addEventListener('click', navigate)
    return () => window.removeEventListener('click', navigate)
  }, [router])

  return null
}

/** A link to another page of a list outlives the navigation, and would keep the focus below the new items. */
function focusTop(): void {
  const { body } = document
  body.tabIndex = -1
  body.focus({ preventScroll: true })
  body.removeAttribute('tabindex')
}

function pathToFollow(event: MouseEvent): string | undefined {
  const { defaultPrevented, button, metaKey, ctrlKey, shiftKey, altKey, target } = event
  if (defaultPrevented || button !== 0 || metaKey || ctrlKey || shiftKey || altKey) return undefined

  const link = target instanceof Element ? target.closest('a[href]') : null
  if (!(link instanceof HTMLAnchorElement) || link.matches('[download], [data-reload], [rel~=external]'))
    return undefined
  if (link.target !== '' && link.target !== '_self') return undefined
  if (link.origin !== location.origin || link.protocol !== location.protocol) return undefined

  const { pathname, search, hash } = link
  const withinPage = link.href.includes('#') && pathname === location.pathname && search === location.search
  const path = withoutBasePath(pathname)
  if (withinPage || !path) return undefined
  // The router would read two slashes as another site. It would fetch a route handler, and then load it again.
  return /^\/(\/|api(\/|$))/.test(path) ? undefined : path + search + hash
}
