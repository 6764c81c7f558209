import { translate } from '../../contract/translate.ts'

export interface Notice {
  title: string
  text: string
  links: { href: string; label: string }[]
}

const LOG_IN = { title: 'Log in to go on', text: 'This page is only shown after you have logged in.' }
const FAILED = {
  title: 'Something went wrong',
  text: 'The page could not be shown. The fault is on our side.',
}
const WORDS: Record<number, Omit<Notice, 'links'>> = {
  401: LOG_IN,
  403: { title: 'Not allowed', text: 'You are not allowed to see this page.' },
  404: { title: 'Page not found', text: 'There is nothing at this address. It may have been deleted.' },
}

/** What a visitor without JavaScript reads in place of a page, and where they can go from there. */
export function noticeFor(
  status: number,
  { home, login, locale }: { home: string; login?: string; locale?: string },
): Notice {
  const say = (text: string) => translate(locale, text)
  const { title, text } = WORDS[status] ?? FAILED
  const links = [
    ...(login ? [{ href: login, label: say('Log in') }] : []),
    ...(status in WORDS ? [] : [{ href: '', label: say('Try again') }]),
    { href: home, label: say('Go to the home page') },
  ]
  return { title: say(title), text: say(text), links }
}
