import '@/concepts/application/styles/tokens.css'
import '@/concepts/application/styles/base.css'
import '@/concepts/application/styles/forms.css'
import '@/concepts/application/styles/lists.css'
import type { Preview } from '@storybook/nextjs-vite'
import { previewCells } from 'cellway/storybook'
import { member, sampleServices } from '@/stories/support/catalogue'

const toolbar = (title: string, items: string[]) => ({ toolbar: { title, items, dynamicTitle: true } })

export default {
  ...previewCells({
    services: sampleServices,
    context: ({ viewer, variant }) => ({
      viewer: viewer === 'member' ? member : undefined,
      variant: String(variant),
    }),
  }),
  globalTypes: {
    viewer: toolbar('Viewer', ['member', 'guest']),
    variant: toolbar('Variant', ['desktop', 'phone']),
  },
  initialGlobals: { viewer: 'member', variant: 'desktop' },
  parameters: { nextjs: { appDirectory: true } },
} satisfies Preview
