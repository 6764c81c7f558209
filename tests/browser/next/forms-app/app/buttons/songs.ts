/** Each test has a list of its own. Next loads a module once for each layer, so they are kept on the global. */
export function songsOf(list) {
  const lists = (globalThis.songLists ??= {})
  return (lists[list] ??= [
    { id: 1, title: 'River', likes: 0 },
    { id: 2, title: 'Carey', likes: 0, locked: true },
  ])
}
