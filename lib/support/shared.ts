/** One value for the whole process. Next loads a module once per bundle layer, so a module variable is not that. */
export function shared<Value>(name: string, create: () => Value): Value {
  const home: Record<symbol, unknown> = globalThis
  return (home[Symbol.for(`cellway.${name}`)] ??= create()) as Value
}
