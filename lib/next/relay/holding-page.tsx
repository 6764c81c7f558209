import { humanize } from '../../contract/translate.ts'
import { declaredName, drawnNames } from '../../form/echo.ts'
import { DROPPED, HIDDEN, RESTORE } from '../../form/protocol.ts'
import { TEXT } from '../../form/text.ts'
import { RELAY_TEXT } from '../../form/wording.ts'

interface Props {
  posted: FormData
  message: string
  /** Where to log in, when that is what stands in the way. */
  login?: string
  locale?: string
  say(text: string): string
}

/** Holds a form's input while its own page cannot be drawn. It needs no database, session or script. */
export function HoldingPage({ posted, message, login, locale = 'en', say }: Props) {
  const drawn = drawnNames(posted)
  const entries = [...posted].map(([name, value]) => ({ name, value: String(value) }))
  const isKept = (name: string) => name.startsWith('$') || drawn.has(declaredName(name))
  // A password or a file cannot be held. Sending the rest would save without it, so that leads back to the form.
  const isPartial = posted.has(DROPPED) || entries.some(({ name, value }) => value && !isKept(name))
  const hidden = posted.getAll(HIDDEN)
  const isUnseen = (name: string) => /^\$|(\.id|Id)$/.test(name) || hidden.includes(name)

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

/** No contract is at hand, so `tracks[0].name` is "Tracks 1: Name". */
function labelOf(name: string, say: Props['say']): string {
  return name
    .replace(/(?<=^|\.)[^.[]+/g, (key) => say(humanize(key)))
    .replace(/\[(\d+)\]/g, (_, row: string) => ` ${Number(row) + 1}`)
    .replaceAll('.', ': ')
}

const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
main { max-width: 36rem; margin: 3rem auto; padding: 0 1rem }
form p { display: flex; flex-wrap: wrap; gap: 1rem; align-items: center; margin-bottom: 2rem }
label { display: grid; gap: 0.25rem; margin: 1rem 0 }
button, input, textarea { font: inherit; padding: 0.4rem 0.75rem }
`
