import { isSignedIn, type Viewer } from '@/concepts/account/policy'
import type { Album } from './table'

/** Operations enforce these rules, and cells ask them which buttons to show. */
export const albumPolicy = {
  list: ({ viewer, params }: { viewer?: Viewer; params?: URLSearchParams }) =>
    viewer !== undefined || !params?.get('favourite'),
  create: isSignedIn,
  update: isSignedIn,
  delete: ({ viewer, model }: { viewer?: Viewer; model: Pick<Album, 'creatorId'> }) =>
    viewer !== undefined && model.creatorId === viewer.id,
}
