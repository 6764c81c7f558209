import { contract } from 'cellway'
import { z } from 'zod'

/** The state that is wanted, so that a press on an old page does what the button said. */
export const FavouriteContract = contract({ favourite: z.boolean() })
