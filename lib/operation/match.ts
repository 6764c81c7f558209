type Handlers<Ending extends { end: string; context: unknown }> = {
  [Each in Ending as Each['end']]: (context: Each['context']) => unknown
}

/**
 * Calls the handler for the end that was reached. Leaving an end out does not compile.
 *
 * @example
 * matchEnd(await ShowAlbum({ id }), { success: ({ model }) => model.title, notFound: () => 'No such album' })
 */
export function matchEnd<Ending extends { end: string; context: unknown }, Given extends Handlers<Ending>>(
  result: Ending,
  handlers: Given,
): Given[keyof Given] extends (context: never) => infer Returned ? Returned : never {
  const handler = Object.hasOwn(handlers, result.end) && Reflect.get(handlers, result.end)
  if (typeof handler !== 'function') {
    throw new Error(`The operation ended in "${result.end}", which has no handler. Add one to matchEnd().`)
  }
  return handler(result.context)
}
