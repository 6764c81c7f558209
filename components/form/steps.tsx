'use client'

import { useEffect, useState, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { AT, STEP } from '../../lib/form/more-protocol.ts'
import type { View } from '../../lib/form/view.ts'
import { useScope } from './context.ts'
import { Field } from './field.tsx'
import { useMoreText } from './more-text.ts'
import { Submit } from './submit.tsx'

export interface Step {
  title: string
  /** The form's fields that this step has, which must be valid before the next. */
  fields: readonly View[]
  /** Draws them your way. The default draws each in turn. */
  children?: ReactNode
}

/**
 * Shows a form one step at a time. All its fields stay on the page, so nothing is lost on the way back and forth,
 * and one submit saves them. Its children are the button that saves.
 *
 * @example
 * <Steps of={[{ title: 'Album', fields: [title, year] }, { title: 'Tracks', fields: [tracks] }]} />
 */
export function Steps({ of: steps, children = <Submit /> }: { of: readonly Step[]; children?: ReactNode }) {
  const { state, setState, element, idOf } = useScope()
  const words = useMoreText()
  const { answer, errors, refused, trouble } = state
  const last = steps.length - 1
  const namesOf = ({ fields }: Step) => fields.map(({ name }) => name)

  function afterAnswer(at: number): number {
    if (!answer || trouble) return at
    const paths = refused ? Object.keys(errors).map((path) => `${path}.`.replaceAll('[', '.')) : []
    const wrong = steps.findIndex((step) =>
      namesOf(step).some((name) => paths.some((path) => path.startsWith(`${name}.`))),
    )
    return wrong >= 0 ? wrong : Math.max(0, Math.min(answer.step ?? last, last))
  }
  // Only an answer moves the form. An error that is mended must not.
  const [shown, setShown] = useState(() => ({ answer, at: afterAnswer(0) }))
  if (shown.answer !== answer) setShown({ answer, at: afterAnswer(shown.at) })
  const { at } = shown
  const goTo = (step: number) =>
    setState((old) => ({
      ...old,
      answer: { step },
      refused: false,
      trouble: undefined,
      focus: { path: STEP },
    }))

  // The summary's links lead to fields in other steps too.
  useEffect(() => {
    const form = element.current
    function reveal({ target }: Event) {
      const id = (target as Element).closest('a[href^="#"]')?.getAttribute('href')?.slice(1)
      const step = id && document.getElementById(id)?.closest<HTMLElement>('[data-step]')?.dataset.step
      if (step) flushSync(() => setShown((old) => ({ ...old, at: Number(step) })))
    }
    form?.addEventListener('click', reveal)
    return () => form?.removeEventListener('click', reveal)
  }, [element])

  // After a refused save it can be tried again from here, since without JavaScript a password survives no step.
  const canSave = at === last || (answer && !trouble && answer.step === undefined)

  return (
    <>
      <input type="hidden" name={AT} value={at} />
      <ol className="cw-steps">
        {steps.map(({ title }, index) => (
          <li key={index} aria-current={index === at ? 'step' : undefined}>
            {title}
          </li>
        ))}
      </ol>
      {steps.map((step, index) => (
        <fieldset
          key={index}
          id={index === at ? idOf(STEP) : undefined}
          data-step={index}
          hidden={index !== at}
          tabIndex={-1}
          autoFocus={index === at && state.focus?.path === STEP}
          className="cw-step"
        >
          <legend>
            <small>{words('step', { step: index + 1, steps: steps.length })}</small> {step.title}
          </legend>
          {step.children ?? step.fields.map((view) => <Field key={view.name} of={view} />)}
        </fieldset>
      ))}
      {/* Back comes last, since Enter presses the first button. */}
      <div className="cw-step-buttons">
        {steps[at] && at < last && (
          <Submit name={STEP} value={JSON.stringify([at + 1, ...namesOf(steps[at])])} formNoValidate>
            {words('next')}
          </Submit>
        )}
        {canSave && children}
        {at > 0 && (
          <button
            name={STEP}
            value={at - 1}
            formNoValidate
            className="cw-back"
            onClick={(event) => (event.preventDefault(), goTo(at - 1))}
          >
            {words('back')}
          </button>
        )}
      </div>
    </>
  )
}
