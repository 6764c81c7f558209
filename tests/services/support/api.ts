/** Sends JSON to the API. Gives `{ status, body }`. */
export async function send(app, method, path, values, { authorization } = {}) {
  const response = await fetch(app.url + path, {
    method,
    headers: { 'content-type': 'application/json', ...(authorization && { authorization }) },
    body: JSON.stringify(values),
  })
  return { status: response.status, body: await response.json() }
}

export const read = (app, path) => send(app, 'GET', path)
