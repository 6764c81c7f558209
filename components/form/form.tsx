'use client'

import { Fragment, useActionState, useId, useMemo, useRef, useState, useTransition } from 'react'
import type { ComponentProps, FocusEvent, ReactNode, SubmitEvent, SyntheticEvent } from 'react'
import { DRAWN, ENTER, HIDDEN, type FormAction } from '../../lib/form/protocol.ts'
import { TEXT } from '../../lib/form/text.ts'
import type { FormView, Values, View } from '../../lib/form/view.ts'
import { FormContext, RowContext, StatusContext, type FormScope } from './context.ts'
import { isOwn } from './events.ts'
import { Fields } from './field.tsx'
import { KeepFocus } from './keep-focus.ts'
import { onDemand } from './load.ts'
import type { Checks } from './on-demand/check-on-blur.ts'
import { OneTimeKey } from './one-time-key.tsx'
import { collect, send } from './send.ts'
import { stash } from './stash.ts'
import { refused } from './state.ts'
import { Submit } from './submit.tsx'
import { pressDefault } from './press-default.ts'
import { Summary } from './summary.tsx'
import { useFocus } from './use-focus.ts'
import { useFormState } from './use-form-state.ts'
import { useUnsavedWarning } from './use-unsaved-warning.ts'

interface Props<Data> extends Omit<
  ComponentProps<'form'>,
  'action' | 'ref' | 'onSubmit' | 'onBlur' | 'onInput'
> {
  /** From `contract.form(model)`. A form that is only a button needs none. */
  form?: Omit<FormView, 'fields'> & { fields: { [name: string]: Pick<View, 'name'> } }
  action: FormAction<Data>
  /** Asks before the page is left with unsaved input. */
  warnUnsaved?: boolean
  /** Replaces the error summary. `null` removes it. */
  summary?: ReactNode
  /** Gets what the action's `data` option gave. It is also called when the action redirects. */
  onSuccess?: (data: Data) => void
  /** Gets the messages by field. There are none when the server could not be reached. */
  onFailure?: (errors: Values) => void
}

const NO_ROWS: [] = []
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
export function Form<Data = unknown>({
  form: given,
  action,
  warnUnsaved,
  summary = <Summary />,
  onSuccess,
  onFailure,
  children,
  className = '',
  ...rest
}: Props<Data>) {
  const form = (given ?? NO_FIELDS) as FormView
  const { nonce } = rest
  const id = useId()
  const element = useRef<HTMLFormElement>(null)
  const say = useMemo(() => wordsOf(form), [form])

  // Only a browser without JavaScript posts through this. With it, React would reset the controls afterwards.
  const [posted, post] = useActionState(action, null)
  const { state, setState, dirty, restart, markEdited } = useFormState(form, posted, element, say('restored'))
  const checks = useRef<Checks>({})
  const [pending, startTransition] = useTransition()
  const [sent, setSent] = useState<FormData>()
  const isReactsTurn = useRef(false)
  useFocus(id, state.focus)
  useUnsavedWarning(element, warnUnsaved ? dirty && !pending && say('unsaved') : undefined)

  function submit(event: SubmitEvent<HTMLFormElement>) {
    const { currentTarget: target, nativeEvent } = event
    const { submitter } = nativeEvent
    if (!isOwn(event)) return
    // For a `formAction` that is a function, React writes no address, or one that starts with "javascript:".
    isReactsTurn.current = !!submitter?.matches('[formaction=""], [formaction^=javascript]')
    if (submitter?.matches('[formaction]')) return
    event.preventDefault()
    if (submitter?.matches('[formtarget], [formmethod]:not([formmethod=post i])'))
      return onDemand((parts) => parts.submitNatively(target, submitter))
    if (pending) return
    const data = collect(target, 'submit', submitter)
    // A submit outranks the checks under way.
    const mine = (checks.current = { asked: collect(target, 'check') })
    setSent(data)

    startTransition(async () => {
      const { trouble, ...answer } = await send(target, action, data, say('tooLarge'))
      if (answer.login) {
        stash(target)
        location.assign(answer.login)
      }
      startTransition(() =>
        answer.done
          ? restart(answer.flash)
          : // A reset outranks a refusal that is still on its way.
            void (
              checks.current === mine &&
              setState((old) => ({ ...refused(old, answer, state.values), trouble, submitter }))
            ),
      )
      if (answer.done) onSuccess?.(answer.data as Data)
      else if (answer.step === undefined) onFailure?.(answer.errors ?? {})
    })
  }

  function blur(event: FocusEvent<HTMLFormElement>) {
    const mine = checks.current
    if (isOwn(event))
      onDemand((parts) => parts.checkOnBlur(event, scope, mine, () => checks.current === mine))
  }

  function reset(event: SyntheticEvent<HTMLFormElement>) {
    if (!isOwn(event)) return
    rest.onReset?.(event)
    // React resets a form after a button's own action, which has not saved this input.
    if (!event.defaultPrevented && !isReactsTurn.current) {
      checks.current = {}
      restart()
    }
    isReactsTurn.current = false
    event.preventDefault()
  }

  const scope = useMemo<FormScope>(
    () => ({ form, action, element, state, setState, nonce, say, idOf: (path) => `${id}-${path}` }),
    [form, action, state, setState, nonce, say, id],
  )
  const whole = useMemo(
    () => (
      <>
        <Fields of={form.fields} />
        <Submit />
      </>
    ),
    [form],
  )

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
      onReset={reset}
      onBlur={given && blur}
      onInput={(event) => isOwn(event) && markEdited()}
    >
      <KeepFocus form={element} round={state.round} />
      <FormContext key={state.round} value={scope}>
        {form.hasAsides && <button hidden name={ENTER} onClick={pressDefault} />}
        <OneTimeKey />
        <input type="hidden" name={DRAWN} value={form.echoed} />
        {form.hidden.map((name) => (
          <Fragment key={name}>
            <input type="hidden" name={HIDDEN} value={name} />
            <input type="hidden" name={name} value={state.values[name]?.[0] ?? ''} />
          </Fragment>
        ))}
        <StatusContext value={{ pending, dirty, sending: pending ? sent : undefined }}>
          {/* A form in a dialog may be drawn from inside another form's row. */}
          <RowContext value={NO_ROWS}>
            {summary}
            {children ?? whole}
          </RowContext>
        </StatusContext>
      </FormContext>
      <p role="status" className="cw-notice">
        {state.notice}
      </p>
    </form>
  )
}

const wordsOf =
  ({ text: translated }: FormView): FormScope['say'] =>
  (text, row = '') =>
    (translated[TEXT[text]] ?? TEXT[text]).replace('{row}', () => row)
