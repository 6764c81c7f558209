import { NextResponse, type NextRequest } from 'next/server'
import { pageHeaders } from '@/concepts/application/page-headers'

/** Next finds the nonce in the policy, and puts it on the page's scripts. */
export function proxy(request: NextRequest) {
  return NextResponse.next({ headers: pageHeaders(request.nextUrl.pathname) })
}

// Only whole pages. Next holds the body of a request that passes here in memory, so an upload must not.
export const config = {
  matcher: [
    {
      source: '/((?!api/|uploads/|_next/|health$).*)',
      missing: [
        { type: 'header', key: 'rsc' },
        { type: 'header', key: 'next-action' },
        { type: 'header', key: 'content-type', value: 'multipart/form-data.*' },
      ],
    },
    // A form comes by a second time, from the relay.
    { source: '/:path*', has: [{ type: 'header', key: 'cellway-relayed' }] },
  ],
}
