// A file with no hook in it: server components reach this one through `runAction`, and webpack refuses hooks there.
export const randomKey = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('')
