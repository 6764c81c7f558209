import { textsAt } from '../../lib/form/paths.ts'
import type { Values, View } from '../../lib/form/view.ts'
import { useScope } from './context.ts'
import { stash } from './stash.ts'
import { sentence } from './use-field.ts'

/** Lists what is wrong after a submit. Each line leads to its field. */
export function Summary() {
  const { form, state, idOf, say } = useScope()
  const { errors, values, trouble, submitter, refused, focus } = state
  const lines = Object.entries(errors).flatMap(([path, messages]) =>
    messages.map((message) => ({ path, message })),
  )
  if (!trouble && !(refused && lines.length > 0)) return null

  return (
    <div id={idOf('')} role="alert" tabIndex={-1} autoFocus={focus?.path === ''} className="cw-summary">
      <strong>{say('problem')}</strong>
      {trouble ? (
        <>
          <p>{say(trouble)}</p>
          <button
            type="button"
            onClick={({ currentTarget: { form } }) => {
              if (!form) return
              if (trouble === 'unsent') return form.requestSubmit(submitter?.isConnected ? submitter : null)
              stash(form)
              location.reload()
            }}
          >
            {say(trouble === 'unsent' ? 'retry' : 'reload')}
          </button>
        </>
      ) : (
        <ul>
          {lines.map(({ path, message }) => (
            <li key={path + message}>
              {path ? <a href={`#${idOf(path)}`}>{describe(form.fields, values, path, message)}</a> : message}
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}

/** Says where the field is, as in "Track 2: Name can't be blank". */
function describe(fields: Record<string, View>, values: Values, path: string, message: string): string {
  const labels: string[] = []
  let view: View | undefined
  for (const { 0: step, index } of path.matchAll(/[^.[\]]+/g)) {
    if (view?.control === 'rows' && path[index - 1] === '[') {
      const keys = textsAt(values, path.slice(0, index - 1)) ?? view.initial ?? []
      labels.splice(-1, 1, `${view.rowLabel} ${keys.indexOf(step) + 1}`)
    } else {
      view = (view && 'fields' in view ? view.fields : fields)[step]
      if (view) labels.push(view.label)
    }
  }
  const own = labels.pop() ?? path
  return [...labels, sentence(own, message)].join(': ')
}
