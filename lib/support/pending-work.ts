/** Waits until every promise that can go on has done so, which is when all nested cells have asked. */
export async function pendingWork(): Promise<void> {
  await undefined
  const defer = globalThis.process?.nextTick ?? setTimeout
  return new Promise((resolve) => defer(resolve))
}
