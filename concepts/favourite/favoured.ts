import type { Viewer } from '@/concepts/account/policy'

/** Gives an album the value `favourite`: whether it is one of the viewer's. A guest has none. */
export const favouredBy = (viewer?: Viewer) =>
  ({ favourite: { exists: 'favourites', where: { accountId: viewer?.id } } }) as const
