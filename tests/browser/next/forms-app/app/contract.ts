import { contract, field } from 'cellway'
import { z } from 'zod'

const Dish = z.object({
  name: z.string(),
  heat: field(z.enum(['mild', 'hot']).optional(), { control: 'radio' }),
})

/** Every kind of control, and rows inside rows. */
export const MenuContract = contract({
  title: z.string().max(40),
  notes: z.string().max(500).nullable(),
  guests: z.int().min(1).nullable(),
  day: z.date().nullable(),
  room: z.enum(['hall', 'garden']).nullable(),
  diets: z.array(z.enum(['vegan', 'halal', 'kosher'])),
  extras: field(z.array(z.enum(['wine', 'music'])), { control: 'checkbox' }),
  public: z.boolean().default(true),
  password: z.string().optional(),
  photo: z.file().optional(),
  courses: z.array(z.object({ name: z.string(), dishes: z.array(Dish).min(1) })).min(1),
}).rule('title', async (title) => title !== 'Taken' || 'is already taken')

export const OrderContract = contract({
  pay: z.discriminatedUnion('by', [
    z.object({ by: z.literal('card'), number: z.string() }),
    z.object({ by: z.literal('invoice'), days: z.int() }),
  ]),
  wish: z.string().min(3).max(500).optional(),
})

export const NoteContract = contract({ text: z.string().min(3) })
