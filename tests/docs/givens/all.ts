// What every page's examples take for granted. A file named after a page adds what only that page does.
import type { Context, Page, Services } from 'cellway'
import type { Artist } from '@/concepts/artist/table'

export { userEvent } from '@testing-library/user-event'
export type { ReactNode } from 'react'
export { expect } from 'vitest'
export { z } from 'zod'
export { album, albums, artist, member as viewer } from '@/stories/support/catalogue'

export declare const id: number
export declare const context: Context
export declare const services: Services
export declare const styles: Record<string, string>
export declare const params: URLSearchParams
export declare const found: Page<Artist>
