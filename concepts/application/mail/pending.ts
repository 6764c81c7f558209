declare global {
  // Next loads this module once for each bundle layer, and a shutdown must see the mail of all.
  var cataloguePendingMail: Set<Promise<unknown>> | undefined
}

/** Mail that is being sent. It outlives its request when the visitor leaves first. */
export const pendingMail = (globalThis.cataloguePendingMail ??= new Set())

export function trackMail(sending: Promise<void>): Promise<void> {
  pendingMail.add(sending)
  return sending.finally(() => pendingMail.delete(sending))
}
