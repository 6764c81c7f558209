'use client'

import { Field, Form, Submit, useForm, useValue } from 'cellway/ui'
import { useRouter } from 'next/navigation'
import { Dialog } from 'radix-ui'
import { useState } from 'react'

export function TripForm({ form, action, children }) {
  const router = useRouter()
  return (
    <Form form={form} action={action}>
      {Object.values(form.fields).map((view) => (
        <Field key={view.name} of={view} />
      ))}
      <Submit />
      <button type="reset">Reset</button>
      <button type="button" onClick={() => router.replace('?edit&title=Moselle')}>
        Refresh
      </button>
      <Live fields={form.fields} />
      {children}
    </Form>
  )
}

function Live({ fields }) {
  const [country, setCountry] = useValue(fields.country)
  const [, setCity] = useValue(fields.city)
  const [guide, setGuide] = useValue(fields.guide)
  const [title, setTitle] = useValue(fields.title)
  const [day] = useValue(fields.day)
  const [insured] = useValue(fields.insured)
  function suggest() {
    setTitle('Seine')
    setCountry('france')
    setCity('Paris')
    setGuide(5)
  }
  return (
    <>
      <output>{JSON.stringify({ title, country, guide, day, insured, dirty: useForm().dirty })}</output>
      <button type="button" onClick={suggest}>
        Suggest
      </button>
    </>
  )
}

export function PlanDialog({ form, stay, leave }) {
  const [action, setAction] = useState()
  const told = (...outcome) => (window.told ??= []).push(outcome)
  return (
    <Dialog.Root open={!!action} onOpenChange={() => setAction(undefined)}>
      {Object.entries({ stay, leave }).map(([name, run]) => (
        <button key={name} type="button" onClick={() => setAction(() => run)}>
          Dialog: {name}
        </button>
      ))}
      <Dialog.Portal>
        <Dialog.Content
          aria-describedby={undefined}
          className="kit-popup"
          style={{ position: 'fixed', inset: 0, overflow: 'auto' }}
        >
          <Dialog.Title>Another trip</Dialog.Title>
          {action && (
            <Form
              form={form}
              action={action}
              onSuccess={(title) => (told('success', title), setAction(undefined))}
              onFailure={(errors) => told('failure', errors)}
            />
          )}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
