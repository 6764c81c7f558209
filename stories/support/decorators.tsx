import type { Decorator } from '@storybook/nextjs-vite'

/** About the width that a grid gives a card. */
export const narrow: Decorator = (Story) => (
  <div style={{ maxWidth: '15rem' }}>
    <Story />
  </div>
)
