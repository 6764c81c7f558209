import { gzipSync } from 'node:zlib'
import { startFormsApp } from '../../support/forms-app'

// Two pages of one production build: an empty one, and one with a form of every control and rows inside rows.
// The figure is the difference between all the script files that each names, gzipped one by one as a server would.
export default async function formClient() {
  const { url, stop } = await startFormsApp()
  try {
    const [empty, nested] = [await scriptBytes(url, '/empty'), await scriptBytes(url, '/nested')]
    const meaning = 'kB of gzipped JavaScript that a nested form adds to an empty page'
    return [{ name: 'formClientKb', value: (nested - empty) / 1000, meaning, target: '7 or less' }]
  } finally {
    await stop()
  }
}

async function scriptBytes(url, path) {
  const html = await (await fetch(url + path)).text()
  let bytes = 0
  for (const file of new Set(html.match(/static\/[\w./~-]+\.js/g))) {
    const response = await fetch(`${url}/_next/${file}`)
    if (!response.ok) throw new Error(`${file} answered ${response.status}.`)
    bytes += gzipSync(await response.arrayBuffer()).length
  }
  return bytes
}
