'use client'

import { Fragment, useActionState, useCallback, useEffect, useId, useMemo, useRef } from 'react'
import type { ComponentProps, ReactNode } from 'react'
import { DRAWN, ENTER, HIDDEN, type FormAction } from '../../lib/form/protocol.ts'
import { TEXT } from '../../lib/form/text.ts'
import type { FormView, View } from '../../lib/form/view.ts'
import { FormContext, RowContext, StatusContext, type FormScope } from './context.ts'
import { isOwn } from './dom.ts'
import { Choices, Fields } from './field.tsx'
import { keepFocus } from './keep-focus.ts'
import { onDemand, onDemandEffect } from './load.ts'
import { OneTimeKey } from './one-time-key.tsx'
import { pressDefault } from './press-default.ts'
import { Submit } from './submit.tsx'
import { Summary } from './summary.tsx'
import { useFocus } from './use-focus.ts'
import { useFormState } from './use-form-state.ts'
import { useSubmit, type Outcomes } from './use-submit.ts'

interface Props<Data>
  extends Outcomes<Data>, Omit<ComponentProps<'form'>, 'action' | 'ref' | 'onSubmit' | 'onBlur' | 'onInput'> {
  /** From `contract.form(model)`. A form that is only a button needs none. */
  form?: Omit<FormView, 'fields'> & { fields: { [name: string]: Pick<View, 'name'> } }
  action: FormAction<Data>
  /** Asks before the page is left with unsaved input. */
  warnUnsaved?: boolean
  /** Replaces the error summary. `null` removes it. */
  summary?: ReactNode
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
  // A space would split the id in `aria-describedby`.
  const idOf = useCallback((path: string) => `${id}-${path.replaceAll(' ', '_')}`, [id])
  const element = useRef<HTMLFormElement>(null)
  const say = useMemo(() => wordsOf(form), [form])

  // Only a browser without JavaScript posts through this. With it, React would reset the controls afterwards.
  const [posted, post] = useActionState(action, null)
  const { state, setState, dirty, restart, markEdited } = useFormState(form, posted, element)
  const scope = useMemo<FormScope>(
    () => ({ form, action, element, state, setState, nonce, say, idOf }),
    [form, action, state, setState, nonce, say, idOf],
  )
  const { pending, sending, submit, blur, reset } = useSubmit(scope, restart, { onSuccess, onFailure })
  useFocus(idOf, state.focus)
  const isUnsaved = warnUnsaved && dirty && !pending
  useEffect(() => {
    if (isUnsaved) return onDemandEffect((parts) => parts.warnOfUnsaved(element.current, form))
  }, [isUnsaved, form])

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
      onReset={(event) => isOwn(event) && (rest.onReset?.(event), reset(event))}
      onFocus={(event) => (rest.onFocus?.(event), given && onDemand())}
      onBlur={given && blur}
      onInput={(event) =>
        isOwn(event) && (markEdited(), onDemand((parts) => parts.checkText(event.target, form)))
      }
    >
      <FormContext key={state.round} value={scope}>
        {form.hasAsides && <button hidden name={ENTER} onClick={pressDefault} />}
        {/* Loads it with the page, so that a row that is added later need not wait for it. */}
        {form.hasSources && <Choices />}
        <OneTimeKey />
        <input ref={keepFocus} type="hidden" name={DRAWN} value={form.echoed} />
        {form.hidden.map((name) => (
          <Fragment key={name}>
            <input type="hidden" name={HIDDEN} value={name} />
            <input type="hidden" name={name} value={state.values[name]?.[0] ?? ''} />
          </Fragment>
        ))}
        <StatusContext value={{ pending, dirty, sending }}>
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
