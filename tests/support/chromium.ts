import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export function findChromium() {
  // The headless shell first: it draws no window, so it opens a page several times faster.
  const names = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
  const folders = process.env.PATH.split(delimiter)
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)))
  const found = process.env.CHROMIUM ?? paths.find((path) => existsSync(path))
  if (!found) throw new Error('No Chromium on PATH. Install it, or set CHROMIUM to its path.')
  return found
}
