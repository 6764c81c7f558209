import { configure, Contract, contract, endWith, field, formAction, operation } from 'cellway'
import { runAction } from 'cellway/ui'
import { createTranslator } from 'next-intl'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { Create, onError, post } from './notes.ts'

const messages = {
  pl: {
    cellway: {
      Title: 'Tytuł',
      Note: 'Notatka',
      Save: 'Zapisz',
      'Add {row}': 'Dodaj: {row}',
      '{model} created': 'Utworzono: {model}',
      'You are not allowed to do this_': 'Nie możesz tego zrobić.',
      'must be at least {count} characters':
        'musi mieć co najmniej {count, plural, one {# znak} few {# znaki} other {# znaków}}',
      song_hint: 'Jak na okładce',
    },
  },
}

// The recipe in docs/contracts.md.
function translate(text, { locale = 'en', values }) {
  const t = createTranslator({ locale, messages: messages[locale] ?? {} })
  const key = `cellway.${text.replaceAll('.', '_')}`
  return t.has(key) ? t(key, values) : undefined
}

const speak = (locale) => configure({ request: () => ({ locale }) })
beforeEach(() => {
  configure({ translate })
  speak('pl')
})
afterEach(() => configure({ translate: undefined, translations: undefined, request: undefined }))

const Song = contract({ title: field(z.string().min(3), { hint: 'song.hint' }), lyrics: z.string().min(5) })
const save = formAction(operation('save').step(Contract.build(Song)).step(Contract.validate()))

test('next-intl words labels, hints and buttons, and leaves a placeholder for the browser', async () => {
  const { fields, text } = await Song.form()
  expect(fields.title).toMatchObject({ label: 'Tytuł', hint: 'Jak na okładce' })
  expect(text).toEqual({ Save: 'Zapisz', 'Add {row}': 'Dodaj: {row}' })
})

test('and messages with their plural forms, refusals and flashes', async () => {
  expect(await runAction(save, { title: 'a', lyrics: 'b' })).toMatchObject({
    message: 'Tytuł musi mieć co najmniej 3 znaki. Lyrics musi mieć co najmniej 5 znaków.',
  })
  const refused = formAction(operation('save').step('policy', () => endWith('forbidden')))
  expect(await post(refused, {})).toMatchObject({ errors: { '': ['Nie możesz tego zrobić.'] } })
  expect(await post(formAction(Create), { text: 'Hello' })).toMatchObject({ flash: 'Utworzono: Notatka' })
  expect(onError).not.toHaveBeenCalled()
})

test('what it lacks comes from `translations`, and then stays English', async () => {
  configure({ translations: { pl: { Title: 'Unused', Lyrics: 'Tekst' } } })
  expect((await Song.form()).fields).toMatchObject({ title: { label: 'Tytuł' }, lyrics: { label: 'Tekst' } })

  const complaints = vi.spyOn(console, 'error')
  speak('fr')
  expect(await runAction(save, { title: 'a', lyrics: 'la la la' })).toMatchObject({
    message: 'Title must be at least 3 characters.',
  })
  expect(complaints).not.toHaveBeenCalled()
})

test.each([
  ['throws', () => JSON.parse('{'), 'JSON'],
  ['is async', async () => 'Tytuł', 'gave a promise'],
])('a translator that %s is reported, and the form is drawn in English', async (_, translate, words) => {
  configure({ translate })
  expect((await Song.form()).fields.title.label).toBe('Title')
  expect(onError.mock.lastCall[0].message).toContain(words)
})
