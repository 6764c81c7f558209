import { Form } from 'cellway/ui'
import { JSDOM } from 'jsdom'
import { renderToStaticMarkup } from 'react-dom/server'

const { window } = new JSDOM()

/** Draws the form, parses its HTML and collects what a browser would post after these edits. */
export async function throughForm(Any, model, context?, edits = {}) {
  window.document.body.innerHTML = renderToStaticMarkup(
    <Form form={await Any.form(model, context)} action={async () => ({})} />,
  )
  const data = new FormData()
  for (const [name, value] of new window.FormData(window.document.forms[0]))
    if (typeof value === 'string') data.append(name, value.replace(/\r\n?|\n/g, '\r\n'))
  for (const [name, value] of Object.entries(edits)) data.set(name, value)
  return data
}
