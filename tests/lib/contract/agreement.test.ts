import { contract } from 'cellway'
import fc from 'fast-check'
import { beforeEach, expect, test, vi } from 'vitest'
import { cases } from './schemas.ts'
import { throughForm } from './through-form.tsx'

// For a longer hunt: FUZZ_RUNS=50000 FUZZ_SEED=7 npx vitest run tests/lib/contract/agreement --testTimeout=0
const numRuns = Number(process.env.FUZZ_RUNS ?? 900)
const seed = Number(process.env.FUZZ_SEED ?? 1)

// Each field that a form leaves out is warned about.
beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))

test("a document gets zod's verdict and zod's output, and that is what would be saved", async () => {
  const verdicts = { true: 0, false: 0 }
  const agrees = async ({ schema, input }) => {
    const theirs = await schema.safeParseAsync(input)
    const ours = await contract(schema).build().validate(input)
    verdicts[theirs.success]++
    expect(ours.valid, JSON.stringify(ours.errors)).toBe(theirs.success)
    if (!theirs.success) return
    expect(ours.values).toEqual(theirs.data)
    expect(ours.sync()).toEqual(theirs.data)
  }
  await fc.assert(fc.asyncProperty(cases, agrees), { seed, numRuns })
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(numRuns / 4)
})

test('a stored model that is shown and sent back unedited is valid and unchanged', async () => {
  const survives = async ({ schema, input }, locale) => {
    const { success, data } = await schema.safeParseAsync(input)
    fc.pre(success)
    const [Any, model] = [contract(schema), { id: 1, ...data }]
    const posted = await throughForm(Any, model, { locale })
    expect([...posted.values()].join()).not.toContain('[object ')

    for (const sent of [posted, {}]) {
      const result = await Any.build(model, { locale }).validate(sent)
      expect(result.errors).toEqual({})
      expect(result.changes()).toEqual({})
      expect(result.sync()).toEqual(model)
    }
  }
  await fc.assert(fc.asyncProperty(cases, fc.constantFrom(undefined, 'de'), survives), {
    seed,
    numRuns: numRuns / 3,
  })
})
