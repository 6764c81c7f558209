'use client'

import type { FieldView, FormAction, FormView } from 'cellway'
import { Field, Form, Submit, useValue } from 'cellway/ui'
import { useEffect, useId, useState } from 'react'
import { createPortal } from 'react-dom'
import type { ArtistContract } from '../contract'
import styles from './add-dialog.module.css'

interface Props {
  /** The field of the form around it that gets the new artist. */
  into: FieldView<number>
  form: FormView<typeof ArtistContract.schema.shape>
  action: FormAction<{ id: number }>
}

/** Adds an artist and leaves the form around it as it is: in a dialog, or without JavaScript in a new tab. */
export function AddArtistDialog({ into, form, action }: Props) {
  const [, choose] = useValue(into)
  const [isOpen, setOpen] = useState(false)
  const titleId = useId()
  const [dialog, setDialog] = useState<HTMLDialogElement | null>(null)
  useEffect(() => dialog?.showModal(), [dialog])

  return (
    <>
      <a
        href="/artists/new"
        target="_blank"
        onClick={(event) => {
          event.preventDefault()
          setOpen(true)
        }}
      >
        Add an artist
      </a>
      {isOpen &&
        createPortal(
          <dialog
            ref={setDialog}
            aria-labelledby={titleId}
            className={styles.dialog}
            onClose={() => setOpen(false)}
          >
            <h2 id={titleId}>Add an artist</h2>
            <Form
              form={form}
              action={action}
              onSuccess={({ id }) => {
                choose(id)
                dialog?.close()
              }}
            >
              <Field of={form.fields.name} />
              <div className={styles.buttons}>
                <Submit>Add artist</Submit>
                <button formMethod="dialog" className="button quiet">
                  Cancel
                </button>
              </div>
            </Form>
          </dialog>,
          document.body,
        )}
    </>
  )
}
