import { Contract, contract, field, operation } from 'cellway'
import { z } from 'zod'

const CITIES: Record<string, string[]> = { germany: ['Berlin', 'Bonn'], france: ['Lyon', 'Paris'] }
const GUIDES = ['Ada', 'Bela', 'Cleo', 'Dario', 'Edda'].map((label, at) => ({ value: at + 1, label }))

export const TripContract = contract({
  title: z.string().max(40),
  country: z.enum(['germany', 'france']),
  city: field(z.string(), {
    dependsOn: 'country',
    options: (_context, _chosen, { parent = '' } = {}) =>
      (Object.hasOwn(CITIES, parent) ? (CITIES[parent] ?? []) : []).map((name) => ({
        value: name,
        label: name,
      })),
  }),
  guide: field(z.int(), {
    search: true,
    options: (_context, chosen, { search = '' } = {}) =>
      chosen
        ? GUIDES.filter(({ value }) => chosen.includes(String(value)))
        : GUIDES.filter(({ label }) => label.toLowerCase().includes(search.toLowerCase())).slice(0, 2),
  }),
  day: z.date(),
  insured: field(z.boolean(), { widget: 'switch' }),
  insurer: z.string().optional(),
  terms: z.literal(true),
  tags: field(z.array(z.string().max(8)), { widget: 'tags' }),
}).rule('insurer', (name) => name !== 'Nobody' || 'must be a company')

export const PlanTrip = operation('trip/plan').step(Contract.build(TripContract)).step(Contract.validate())

export const trip = {
  title: 'Rhine',
  country: 'germany',
  city: 'Bonn',
  guide: 4,
  day: new Date('2030-05-01'),
  insured: false,
  terms: true,
  tags: ['river'],
}
