import { contract } from 'cellway'
import { z } from 'zod'

export const ListContract = contract({
  title: z.string(),
  photo: z.file().optional(),
  owner: z.object({ name: z.string() }),
  items: z.array(z.object({ name: z.string() })),
})

export const stored = {
  title: 'Market',
  owner: { name: 'Ada' },
  items: [
    { id: 1, name: 'Figs' },
    { id: 2, name: 'Plums' },
  ],
}
