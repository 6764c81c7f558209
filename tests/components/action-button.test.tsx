// @vitest-environment jsdom
import { render, screen, waitFor } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { configure, Contract, contract, endWith, formAction, operation } from 'cellway'
import { ActionButton, runAction } from 'cellway/ui'
import { useOptimistic } from 'react'
import { createPortal } from 'react-dom'
import { describe, expect, expectTypeOf, test, vi } from 'vitest'
import { z } from 'zod'

const validating = <Fields extends Record<string, z.ZodType>>(fields: Fields) =>
  operation('save')
    .step(Contract.build(contract(fields)))
    .step(Contract.validate())
const Rate = operation('rate')
  .step(Contract.build(contract({ stars: z.int().max(5), note: z.string().nullable() })))
  .step(Contract.validate())
const rate = formAction(Rate, { bound: ['id'], data: ({ contract }) => contract.values }).bind(null, 1)

describe('runAction', () => {
  test("takes the contract's object, and gives the action's data", async () => {
    const result = await runAction(rate, { stars: 4 })
    expect(result).toEqual({ ok: true, data: { stars: 4, note: null } })
    if (result.ok) expectTypeOf(result.data).toEqualTypeOf<{ stars: number; note: string | null }>()
  })

  test('what the compiler refuses, the contract refuses too', async () => {
    // @ts-expect-error A number is needed.
    expect(await runAction(rate, { stars: 'many' })).toMatchObject({
      message: 'Stars must be a whole number.',
    })
    // @ts-expect-error A field is missing.
    expect(await runAction(rate, {})).toMatchObject({ errors: { stars: ["can't be blank"] } })
    // @ts-expect-error So is the object.
    expect(await runAction(rate)).toMatchObject({ ok: false })
  })

  test('a field that the model has may be left out', async () => {
    const Update = operation('update')
      .step('model', () => ({ model: { title: 'Blue', year: 1971 } }))
      .step(Contract.build(contract({ title: z.string(), year: z.int() })))
      .step(Contract.validate())
    const update = formAction(Update, { data: ({ contract }) => contract.values })
    expect(await runAction(update, { year: 1972 })).toMatchObject({ data: { title: 'Blue', year: 1972 } })
  })

  test('what JSON would lose arrives whole', async () => {
    const seen = vi.fn()
    const input = {
      at: new Date(5),
      big: 2n ** 70n,
      odd: [NaN, -Infinity, new Date(NaN)],
      sets: new Map([['a', new Set([new Date(1)])]]),
      own: { $: ['date', '1'] },
      files: [new File(['a'], 'a.txt'), new File(['bc'], 'b.txt')],
    }
    await runAction(formAction(operation('save').pass('see', ({ params }) => seen(params))), input)
    expect(seen).toHaveBeenCalledWith(input)
    expect(seen.mock.lastCall[0].files.map(({ name }) => name)).toEqual(['a.txt', 'b.txt'])
  })

  test('NaN does not clear a field', async () => {
    const save = formAction(validating({ year: z.int().nullable() }))
    expect(await runAction(save, { year: NaN })).toMatchObject({ ok: false })
  })

  test.each([
    '{',
    '7',
    'null',
    '{"$":["file",0]}',
    '{"$":7}',
    '{"a":{"$":["bigint","x"]}}',
    '['.repeat(50_000),
  ])('a malformed object runs nothing (%#)', async (text) => {
    const [step, data] = [vi.fn(), new FormData()]
    data.set('$document', text)
    const state = await formAction(operation('save').pass('step', step))(null, data)
    expect([state.message, step.mock.calls]).toEqual(['This could not be saved.', []])
  })

  test('a fault is reported, and not told', async () => {
    const onError = vi.fn()
    configure({ onError })
    const broken = formAction(operation('save').step('write', () => Promise.reject(new Error('secret'))))
    expect(await runAction(broken)).toMatchObject({ message: 'Something went wrong on our side. Try again.' })
    expect(onError).toHaveBeenCalledOnce()
  })
})

describe('ActionButton', () => {
  test('is optimistic, ignores a second press, and rolls back with the reason', async () => {
    let resolve
    const promise = new Promise((settle) => (resolve = settle))
    const step = vi.fn(() => promise.then(() => endWith('forbidden')))
    const [action, onFailure] = [formAction(operation('like').step('policy', step)), vi.fn()]
    function Song() {
      const [likes, setLikes] = useOptimistic(1)
      return (
        <>
          <h1>{likes}</h1>
          <ActionButton
            {...{ action, onFailure }}
            pressed={false}
            optimistic="Liked"
            onPress={() => setLikes(2)}
          >
            Like
          </ActionButton>
        </>
      )
    }
    render(<Song />)
    await userEvent.click(screen.getByRole('button'))
    await userEvent.keyboard('{Enter}')
    screen.getByRole('button', { name: 'Liked', pressed: true })
    screen.getByRole('heading', { name: '2' })

    resolve()
    const description = 'You are not allowed to do this.'
    await screen.findByRole('button', { name: 'Like', pressed: false, description })
    screen.getByRole('heading', { name: '1' })
    expect(step).toHaveBeenCalledOnce()
    expect(onFailure.mock.calls).toMatchObject([[{ message: description }]])
  })

  test('a press whose answer was lost counts once when it is tried again, and the next press counts', async () => {
    let count = 0
    const served = formAction(
      operation('count').pass('count', () => void count++),
      { data: () => count },
    )
    const action = vi.fn(served).mockImplementationOnce(async (...given) => {
      await served(...given)
      throw new TypeError('Failed to fetch')
    })
    const onSuccess = vi.fn()
    render(<ActionButton {...{ action, onSuccess }}>Count</ActionButton>)
    const button = screen.getByRole('button')

    await userEvent.click(button)
    await screen.findByText('The server could not be reached. Try again.')
    for (const calls of [[[1]], [[1], [2]]]) {
      await userEvent.click(button)
      await waitFor(() => expect([onSuccess.mock.calls, button.ariaDisabled]).toEqual([calls, null]))
    }
    expect(screen.queryByRole('alert')).toBeNull()
  })

  test('in a portal it leaves the form around it alone', async () => {
    const onSubmit = vi.fn()
    const button = <ActionButton action={formAction(operation('go'), { flash: 'Done' })}>Go</ActionButton>
    render(<form onSubmit={onSubmit}>{createPortal(button, document.body)}</form>)
    await userEvent.click(screen.getByRole('button'))
    await screen.findByText('Done')
    expect(onSubmit).not.toHaveBeenCalled()
  })
})
