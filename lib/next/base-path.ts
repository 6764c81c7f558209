/** Next writes its `basePath` into the bundle, and takes it off the address that a route handler sees. */
export const basePath = () => process.env.__NEXT_ROUTER_BASEPATH ?? ''

/** The address that a browser needs for a path of the app. Any other address stays as it is. */
export const withBasePath = (address: string) => address.replace(/^(?=\/(?!\/))/, basePath())

/** The path that Next's router takes for a browser's path. Undefined when it lies outside the app. */
export function withoutBasePath(path: string): string | undefined {
  const rest = path.slice(basePath().length)
  if (!path.startsWith(basePath()) || !/^([/?#]|$)/.test(rest)) return undefined
  return rest.startsWith('/') ? rest : `/${rest}`
}

/** For an `<a href>` whose author may have written the base path already. */
export const hrefFor = (address: string) => (withoutBasePath(address) ? address : withBasePath(address))
