/** Next writes its `basePath` into the bundle, and takes it off the address that a route handler sees. */
export const basePath = () => process.env.__NEXT_ROUTER_BASEPATH ?? ''
