'use client'

import { useRouter } from 'next/navigation'
import { useEffect } from 'react'

/** Leads on as `redirect()` does, but leaves no state behind in the page that it is drawn in. */
export function GoTo({ path }: { path: string }): null {
  const router = useRouter()
  useEffect(() => router.replace(path), [router, path])
  return null
}
