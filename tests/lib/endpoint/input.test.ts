import { configure, formAction, memoryDatabase, memoryRepository, Model, operation } from 'cellway'
import { page } from 'cellway/next'
import { beforeEach, expect, test, vi } from 'vitest'

const songs = memoryRepository(memoryDatabase(), { name: 'song', rows: [{ id: 1 }] })
const finding = (name) => operation(name).step(Model.find(songs))
const submit = (run, options, ...values) => formAction(run, options)(...values, null, new FormData())
const props = { params: Promise.resolve({ songId: '1' }), searchParams: Promise.resolve({}) }

const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
const onError = vi.fn()
beforeEach(() => {
  configure({ strict: false, onError })
  vi.clearAllMocks()
})

test('a misspelt `id` still finds nothing, with one warning that names it and the option', async () => {
  for (let round = 0; round < 2; round++)
    expect((await submit(finding('a'), { bound: ['idd'] }, 1)).errors['']).toEqual([
      expect.stringContaining('no longer'),
    ])
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"a".*no "id".*"idd".*`bound`/)]])
})

test('in a strict app it is an error, for an action and for a page', async () => {
  configure({ strict: true })
  await submit(finding('b'), { bound: ['idd'] }, 1)
  expect(onError.mock.calls[0][0].message).toContain('"idd"')
  await expect(page(finding('c'), () => null)(props)).rejects.toThrow('Name its folder [id]')
})

test('a bound value that nothing reads is a warning, and the success stands', async () => {
  configure({ strict: true })
  expect(await submit(finding('d'), { bound: ['id', 'tokn'] }, 1, 'x')).toEqual({ done: true })
  expect(warn.mock.calls).toEqual([[expect.stringContaining('No step read "tokn".')]])
})

test('names that are read, by a step or by the redirect, get no word', async () => {
  configure({ strict: true })
  await submit(finding('e'), { bound: ['id', 'next'], redirect: ({ next }) => next }, 1, '/a')
  await submit(finding('f'), { bound: ['id', 'next'] }, 99, '/a')
  await submit(finding('g'), { bound: ['song'], input: ({ song }) => ({ id: song }) }, 99)
  expect([warn.mock.calls, onError.mock.calls]).toEqual([[], []])
})
