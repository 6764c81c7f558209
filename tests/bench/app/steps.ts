const BOUNDARY = 'load-test'

/** Makes requests for autocannon, each of which adds a wrong or missing answer to `faults`. */
export function steps(url, faults) {
  /** `expected(it)` is a text that the answer must hold. `it` is the connection's state for this round. */
  const step = (status, request, expected = () => '', then?) => ({
    setupRequest(defaults, it) {
      // autocannon would go on without a word.
      if (it.sent) faults.push(`${it.sent.path} got no answer`)
      return { ...defaults, ...(it.sent = request(it)) }
    },
    onResponse(actual, body, it, headers) {
      const { method = 'GET', path } = it.sent
      it.sent = undefined
      if (actual !== status) faults.push(`${method} ${path} answered ${actual}`)
      else if (!body.includes(expected(it))) faults.push(`${method} ${path} lacks ${expected(it)}`)
      else then?.(it, body, new Headers(Object.entries(headers)))
    },
  })
  const read = (path, expected) => step(200, (it) => ({ path: path(it) }), expected)

  const openForm = (path, field) =>
    step(
      200,
      (it) => ({ path: (it.page = path(it)), headers: { cookie: it.member.cookie } }),
      () => `name="${field}"`,
      (it, body) => (it.hidden = hiddenFields(body, field)),
    )
  const postForm = (values, then) =>
    step(
      303,
      (it) => ({
        method: 'POST',
        path: it.page,
        headers: {
          cookie: it.member.cookie,
          origin: url,
          'content-type': `multipart/form-data; boundary=${BOUNDARY}`,
        },
        body: multipart({ ...it.hidden, ...values(it) }),
      }),
      undefined,
      then,
    )
  const json = (method, path, headers, values) => ({
    method,
    path,
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(values),
  })

  return { step, read, openForm, postForm, json }
}

/** Of the form that has this field. Parsing the page would take the load generator longer than the server took. */
function hiddenFields(html, field) {
  const form = html.split('<form').find((part) => part.includes(`name="${field}"`))
  const inputs = form.slice(0, form.indexOf('</form>')).match(/<input [^>]*type="hidden"[^>]*>/g)
  const attribute = (input, name) =>
    new RegExp(` ${name}="([^"]*)"`).exec(input)?.[1].replaceAll('&quot;', '"') ?? ''
  return Object.fromEntries(inputs.map((input) => [attribute(input, 'name'), attribute(input, 'value')]))
}

const multipart = (fields) =>
  Object.entries(fields)
    .map(
      ([name, value]) =>
        `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`,
    )
    .join('') + `--${BOUNDARY}--\r\n`
