'use client'

import '@/concepts/application/styles/tokens.css'
import '@/concepts/application/styles/base.css'
import ErrorPage from './error'

export default function GlobalError({ retry }: { retry: () => void }) {
  return (
    <html lang="en">
      <body>
        <title>Something went wrong</title>
        <main>
          <ErrorPage retry={retry} />
        </main>
      </body>
    </html>
  )
}
