import '@/concepts/application/styles/tokens.css'
import '@/concepts/application/styles/base.css'
import '@/concepts/application/styles/forms.css'
import '@/concepts/application/styles/lists.css'
import '@/concepts/application/styles/steps.css'
import type { Preview } from '@storybook/nextjs-vite'
import { previewCells } from 'cellway/storybook'
import { member, sampleServices } from '@/stories/support/catalogue'

const toolbar = (title: string, items: string[]) => ({
  description: title,
  toolbar: { title, items: items.map((value) => ({ value, title: value })), dynamicTitle: true },
})

export default {
  ...previewCells({
    services: sampleServices,
    context: ({ viewer, locale, variant }) => ({
      viewer: viewer === 'member' ? member : undefined,
      locale: String(locale),
      variant: String(variant),
    }),
  }),
  beforeEach({ globals }) {
    document.documentElement.dataset.theme = globals.theme
  },
  globalTypes: {
    viewer: toolbar('Viewer', ['member', 'guest']),
    locale: toolbar('Locale', ['en', 'de', 'ja']),
    variant: toolbar('Variant', ['desktop', 'phone']),
    theme: toolbar('Theme', ['light', 'dark']),
  },
  initialGlobals: { viewer: 'member', locale: 'en', variant: 'desktop', theme: 'light' },
  parameters: { nextjs: { appDirectory: true }, backgrounds: { disable: true } },
  tags: ['autodocs'],
} satisfies Preview
