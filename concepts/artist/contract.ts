import { contract } from 'cellway'
import { z } from 'zod'

export const ArtistContract = contract({ name: z.string().max(160) })
