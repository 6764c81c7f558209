import { JSDOM } from 'jsdom'
import { latestLink, newPerson } from '../../support/people'

/** Someone with a browser that runs no JavaScript. Their cookies go to every instance, as behind one address. */
export function visitor({ headers: always = {} } = {}) {
  const cookies = new Map()

  /** Follows no redirect. Gives `{ status, headers, location, text, document }`. */
  async function request(app, path, { headers = {}, ...init } = {}) {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ')
    const response = await fetch(app.url + path, {
      redirect: 'manual',
      headers: { ...(cookie && { cookie }), ...always, ...headers },
      ...init,
    })
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)
      if (value) cookies.set(name, value)
      else cookies.delete(name)
    }
    const text = await response.text()
    return {
      status: response.status,
      headers: response.headers,
      location: response.headers.get('location'),
      text,
      get document() {
        return parse(text)
      },
    }
  }

  /** Opens a page and gives its form, which can be posted to any instance, any number of times. */
  async function form(app, path, selector = 'main form[method=POST]') {
    return formOn(await request(app, path), path, selector)
  }

  /** The form on a page that has been fetched already, such as the answer to a post. */
  function formOn(page, path, selector = 'main form[method=POST]') {
    const element = page.document.querySelector(selector)
    if (!element) throw new Error(`${path} answered ${page.status} with no ${selector}.`)
    const drawn = [...new window.FormData(element)].map(([name, value]) => [
      name,
      typeof value === 'string' ? value : new File([], ''),
    ])
    return {
      fields: Object.fromEntries(drawn),
      post(to, values = {}) {
        const body = new FormData()
        for (const [name, value] of drawn) body.append(name, value)
        for (const [name, value] of Object.entries(values)) body.set(name, value)
        return request(to, path, {
          method: 'POST',
          body,
          headers: { origin: to.url, referer: to.url + path },
        })
      },
    }
  }

  return { cookies, request, get: (app, path) => request(app, path), form, formOn }
}

/** A visitor who has signed up, confirmed, and is logged in. `authorization` is their header for the API. */
export async function member(app) {
  const [browser, person] = [visitor(), newPerson()]
  await submit('/signup', { ...person, passwordConfirmation: person.password })
  await submit(await latestLink(person.email, app.env.DATA_DIR))
  return { ...browser, ...person, authorization: `Basic ${btoa(`${person.email}:${person.password}`)}` }

  async function submit(path, values = {}) {
    const { status } = await (await browser.form(app, path)).post(app, values)
    if (status !== 303) throw new Error(`The form at ${path} answered ${status}:\n${app.output()}`)
  }
}

/** Finds the form for a review, on an album's page. */
export const REVIEW_FORM = 'form:has([name=rating])'

const { window } = new JSDOM()
const parse = (html) => new window.DOMParser().parseFromString(html, 'text/html')
