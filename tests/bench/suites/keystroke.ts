import { JSDOM } from 'jsdom'

// React draws the same components in any DOM, so this count needs no browser.
export default async function keystroke() {
  const { window } = new JSDOM()
  const { document, navigator, FormData, Event } = window
  for (const [name, value] of Object.entries({ window, document, navigator, FormData, Event }))
    Object.defineProperty(globalThis, name, { value, configurable: true })
  globalThis.IS_REACT_ACT_ENVIRONMENT = true
  // Only React's development build has `act`.
  process.env.NODE_ENV = 'development'
  const { rendersOfKeystroke } = await import('../../support/keystroke')

  const counts = [await rendersOfKeystroke('title'), await rendersOfKeystroke('rows[100].name')]
  const value = Math.max(...counts.map(({ again }) => again))
  const meaning = 'fields and readers drawn again by one keystroke in a form of 200 rows'
  return [{ name: 'keystrokeRenders', value, meaning, target: '2 or fewer' }]
}
