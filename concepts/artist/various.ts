import type { Artist } from './table'

/** Catalogues file a compilation under this name. */
export const isVariousArtists = ({ name }: Pick<Artist, 'name'>) => /^various( artists)?$/i.test(name)
