'use client'

import { Fragment, useActionState, useId, useRef, useState, useTransition } from 'react'
import type { ComponentProps, ReactNode, SubmitEvent } from 'react'
import { flushSync } from 'react-dom'
import { DRAWN, HIDDEN, type FormAction } from '../../lib/form/protocol.ts'
import { TEXT } from '../../lib/form/text.ts'
import type { FormView, View } from '../../lib/form/view.ts'
import { FormContext, type FormScope } from './context.ts'
import { Fields } from './field.tsx'
import { KeepFocus } from './keep-focus.ts'
import { OneTimeKey, randomKey } from './one-time-key.tsx'
import { collect, send } from './send.ts'
import { stash } from './stash.ts'
import { rearranged, refused } from './state.ts'
import { Submit } from './submit.tsx'
import { Summary } from './summary.tsx'
import { useBlurCheck } from './use-blur-check.ts'
import { useFocus } from './use-focus.ts'
import { useFormState } from './use-form-state.ts'
import { useUnsavedWarning } from './use-unsaved-warning.ts'

interface Props extends Omit<ComponentProps<'form'>, 'action' | 'ref' | 'onSubmit' | 'onBlur' | 'onInput'> {
  /** From `contract.form(model)`. A form that is only a button needs none. */
  form?: Omit<FormView, 'fields'> & { fields: { [name: string]: Pick<View, 'name'> } }
  action: FormAction
  /** Asks before the page is left with unsaved input. */
  warnUnsaved?: boolean
  /** Replaces the error summary. `null` removes it. */
  summary?: ReactNode
}

const NO_FIELDS: FormView = { fields: {}, values: {}, hidden: [], echoed: '', text: {} }

/**
 * A form that posts to an action and keeps its input, with or without JavaScript. Without children it draws
 * every field of the contract and a submit button.
 *
 * @example
 * <Form form={form} action={action}>
 *   <Field of={form.fields.title} />
 *   <Submit>Save album</Submit>
 * </Form>
 */
export function Form({
  form: given,
  action,
  warnUnsaved,
  summary = <Summary />,
  children,
  className = '',
  ...rest
}: Props) {
  const form = (given ?? NO_FIELDS) as FormView
  const id = useId()
  const element = useRef<HTMLFormElement>(null)
  const say: FormScope['say'] = (text, row = '') =>
    (form.text[TEXT[text]] ?? TEXT[text]).replace('{row}', () => row)

  // Only a browser without JavaScript posts through this. With it, React would reset the controls afterwards.
  const [posted, post] = useActionState(action, null)
  const [state, setState, markEdited] = useFormState(form, posted, element, say('restored'))
  const { onBlur, supersede } = useBlurCheck(action, state.values, setState)
  const [pending, startTransition] = useTransition()
  const [sent, setSent] = useState<FormData>()
  useFocus(id, state.focus)
  useUnsavedWarning(element, warnUnsaved && state.dirty && !pending && say('unsaved'))

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault()
    if (pending) return
    const target = event.currentTarget
    const data = collect(target, 'submit', event.nativeEvent.submitter)
    supersede(target)
    setSent(data)

    startTransition(async () => {
      const { trouble, ...answer } = await send(target, action, data, say('tooLarge'))
      if (answer.login) {
        stash(target)
        location.assign(answer.login)
      }
      startTransition(() =>
        setState((old) =>
          answer.done
            ? { ...old, dirty: false, opened: '', notice: answer.flash }
            : { ...refused(old, answer, state.values), trouble },
        ),
      )
    })
  }

  const scope: FormScope = {
    form,
    state,
    sending: pending ? sent : undefined,
    idOf: (path) => `${id}-${path}`,
    say,
    changeRows(list, keys, intent, key = randomKey()) {
      // Rows swap names as they move, and two radios that share one for a moment untick each other.
      const ticked = element.current?.querySelectorAll<HTMLInputElement>('input:checked')
      markEdited()
      flushSync(() => setState((old) => rearranged(old, list, keys, intent, key)))
      ticked?.forEach((input) => (input.checked = true))
    },
  }

  return (
    <form
      noValidate
      {...rest}
      ref={element}
      className={`cw-form ${className}`.trim()}
      aria-busy={pending || undefined}
      data-answered={posted ? '' : undefined}
      action={post}
      onSubmit={submit}
      onBlur={given && onBlur}
      onInput={markEdited}
    >
      <KeepFocus form={element} round={state.round} />
      <FormContext key={state.round} value={scope}>
        {/* Enter presses a form's first button, which must not be one that moves a row. */}
        {form.echoed.includes('[]') && <button hidden />}
        <OneTimeKey />
        <input type="hidden" name={DRAWN} value={form.echoed} />
        {form.hidden.map((name) => (
          <Fragment key={name}>
            <input type="hidden" name={HIDDEN} value={name} />
            <input type="hidden" name={name} value={state.values[name]?.[0] ?? ''} />
          </Fragment>
        ))}
        {summary}
        {children ?? (
          <>
            <Fields of={form.fields} />
            <Submit />
          </>
        )}
      </FormContext>
      <p role="status" className="cw-notice">
        {state.notice}
      </p>
    </form>
  )
}
