import '@/concepts/application/setup'
import '@/concepts/application/styles/tokens.css'
import '@/concepts/application/styles/base.css'
import '@/concepts/application/styles/forms.css'
import '@/concepts/application/styles/actions.css'
import '@/concepts/application/styles/lists.css'
import '@/concepts/application/styles/steps.css'
import { takeFlash } from 'cellway/next'
import { Flash, LinkNavigation } from 'cellway/ui'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { logOut } from '@/concepts/account/actions'
import { AccountMenu } from '@/concepts/account/cells/menu'
import { AppLayout } from '@/concepts/application/cells/layout'

export const metadata: Metadata = {
  title: { default: 'Liner Notes', template: '%s · Liner Notes' },
  description: 'A music catalogue: albums, their tracks, and what people think of them.',
}

// Every page reads the database, which a build must not open.
export const dynamic = 'force-dynamic'

export default async function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <AppLayout account={<AccountMenu logOut={logOut} />}>{children}</AppLayout>
        <Flash message={await takeFlash()} />
        <LinkNavigation />
      </body>
    </html>
  )
}
