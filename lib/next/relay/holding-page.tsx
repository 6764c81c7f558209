import type { ReactNode } from 'react'
import { declaredName, drawnNames } from '../../form/drawn.ts'
import { DROPPED, HIDDEN, RESTORE } from '../../form/protocol.ts'
import { TEXT } from '../../form/text.ts'
import { labelOf, RELAY_TEXT } from '../../form/wording.ts'
import { withBasePath } from '../base-path.ts'

export interface Page {
  message: string
  locale?: string
  say(text: string): string
}

interface Props extends Page {
  posted: FormData
  /** Where to log in, when that is what stands in the way. */
  login?: string
}

/** Holds a form's input while its own page cannot be drawn. It needs no database, session or script. */
export function HoldingPage({ posted, login, ...page }: Props) {
  const { say } = page
  const drawn = drawnNames(posted)
  const entries = [...posted].map(([name, value]) => ({ name, value: String(value) }))
  const isKept = (name: string) => name.startsWith('$') || drawn.has(declaredName(name))
  // A password or a file cannot be held. Sending the rest would save without it, so that leads back to the form.
  const isPartial = posted.has(DROPPED) || entries.some(({ name, value }) => value && !isKept(name))
  const hidden = posted.getAll(HIDDEN)
  const isUnseen = (name: string) => /^\$|(\.id|Id)$/.test(name) || hidden.includes(name)

  return (
    <Problem {...page}>
      <form method="post" encType="multipart/form-data">
        <p>
          <a href={login ?? ''} target="_blank">
            {say(login ? RELAY_TEXT.logIn : RELAY_TEXT.open)}
          </a>
          <button>{say(isPartial ? RELAY_TEXT.back : TEXT.retry)}</button>
        </p>
        {isPartial && !posted.has(RESTORE) && <input type="hidden" name={RESTORE} value="partial" />}
        {entries
          .filter(({ name }) => isKept(name))
          .map(({ name, value }, at) =>
            !value || isUnseen(name) ? (
              <input key={at} type="hidden" name={name} value={value} />
            ) : (
              <Typed key={at} name={name} value={value} label={labelOf(name, say)} />
            ),
          )}
      </form>
    </Problem>
  )
}

/** Says why a button was refused, when its own page no longer can. */
export function RefusalPage({ isGone, ...page }: Page & { isGone: boolean }) {
  return (
    <Problem {...page}>
      <a href={isGone ? withBasePath('/') : ''}>{page.say(isGone ? RELAY_TEXT.home : RELAY_TEXT.page)}</a>
    </Problem>
  )
}

function Problem({ message, locale = 'en', say, children }: Page & { children: ReactNode }) {
  return (
    <html lang={locale}>
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{say(TEXT.problem)}</title>
        <style>{STYLE}</style>
      </head>
      <body>
        <main>
          <h1>{say(TEXT.problem)}</h1>
          <p role="alert">{say(message)}</p>
          {children}
        </main>
      </body>
    </html>
  )
}

function Typed({ label, name, value }: { label: string; name: string; value: string }) {
  const props = { name, defaultValue: value.replaceAll('\r\n', '\n'), dir: 'auto' }
  return (
    <label>
      {label}
      {value.length > 60 || value.includes('\n') ? <textarea {...props} rows={6} /> : <input {...props} />}
    </label>
  )
}

const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
main { max-width: 36rem; margin: 3rem auto; padding: 0 1rem }
form p { display: flex; flex-wrap: wrap; gap: 1rem; align-items: center; margin-bottom: 2rem }
label { display: grid; gap: 0.25rem; margin: 1rem 0 }
button, input, textarea { font: inherit; padding: 0.4rem 0.75rem }
`
