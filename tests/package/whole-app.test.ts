import { simpleParser } from 'mailparser'
import { once } from 'node:events'
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { SMTPServer } from 'smtp-server'
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest'
import { axeViolations, hydrated, visit } from '../browser/support/browser'
import { releases } from '../promises/support/releases'
import { cleanUp, cleanUpLater } from '../services/support/cleanup'
import { startCluster } from '../services/support/postgres'
import { root, startServer } from '../support/server'
import { createNextApp, scratch, sh, writeFiles } from './support'

const home = scratch()
const app = join(home, 'app')
const cellway = (line, cwd = app) => sh(cwd, join(app, 'node_modules/.bin/cellway'), ...line.split(' '))
const GIG =
  'gig title:string venue:references bands:many state:enum=planned,played price:decimal starts:datetime poster:image:optional --api'

beforeAll(async () => {
  await createNextApp(app)
  await sh(app, 'npm', 'install', inject('tarball'))
  await cellway('init')
  for (const line of ['auth', 'scaffold venue name:string', 'scaffold band name:string', `scaffold ${GIG}`])
    expect(await cellway(`generate ${line}`)).not.toContain('by hand')
})
afterAll(() => cleanUp())

test('the app passes its lint and its own tests, and builds with its home page static', async () => {
  await sh(app, 'npm', 'run', 'lint', '--', '--max-warnings=0')
  expect(await sh(app, 'npm', 'test', '--', '--no-isolate')).toMatch(/Test Files +8 passed \(8\)/)
  const output = await sh(app, 'npm', 'run', 'build')
  expect(output).toContain('Finished TypeScript')
  expect(output).toMatch(/○ \/\n/)
})

describe.each([
  { mode: 'with JavaScript, on PGlite', javaScript: true },
  { mode: 'without JavaScript, on PostgreSQL and with a mail server', javaScript: false },
])('$mode', ({ javaScript }) => {
  const ada = { email: 'ada@example.com', password: 'correct horse' }
  const dataDir = join(home, `data-${javaScript}`)
  const mails = []
  let server, postgres

  beforeAll(async () => {
    postgres = javaScript ? undefined : await startCluster()
    const services = postgres && { DATABASE_URL: postgres.url, SMTP_URL: await startMailServer(mails) }
    const env = { DATA_DIR: dataDir, ...services }
    server = await startServer(['node_modules/next/dist/bin/next', 'start'], { cwd: app, env })
    return server.stop
  })

  const open = async (path) => person(await visit(server.url + path, { javaScript }), javaScript)

  async function call(method, path, { token, body } = {}) {
    const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) }
    const response = await fetch(`${server.url}/api${path}`, { method, headers, body: JSON.stringify(body) })
    return { status: response.status, body: await response.json().catch(() => undefined) }
  }

  test('a guest who wants to write signs up, and comes back to the form', async () => {
    const { page, follow, submit, heading, text } = await open('/venues')
    await follow('New venue', 'Log in')
    await follow('Create an account', 'Sign up')
    const member = { Name: '<b>Ada', 'E-mail': ada.email, Password: ada.password }
    await submit('Sign up', { ...member, 'Password again': 'correct house' })
    await text("doesn't match")
    if (javaScript) expect(await axeViolations(page)).toEqual([])
    await submit('Sign up', { ...member, 'Password again': ada.password })
    await heading('New venue')
    await text('Welcome, <b>Ada')
    expect((await page.getByRole('link', { name: '<b>Ada' }).boundingBox()).x).toBeGreaterThan(600)
    await submit('Save', { Name: 'Paradiso' })
    await heading('Paradiso')

    const [cookie] = (await page.context().cookies()).filter(({ name }) => name === 'session')
    expect(cookie).toMatchObject({ httpOnly: true, sameSite: 'Lax' })
    await submit('Log out')
    await text('You are logged out')
    expect(await call('DELETE', '/gigs/1', { token: cookie.value })).toMatchObject({ status: 401 })
  })

  test('a gig is made with its venue, bands and poster, and changed', async () => {
    const { page, field, follow, submit, heading, text, goTo } = await open('/bands/new')
    await submit('Log in', { 'E-mail': ada.email, Password: ada.password })
    await heading('New band')
    for (const Name of ['Low', 'Múm', 'Wire']) {
      await goTo('/bands/new')
      await submit('Save', { Name })
      await heading(Name)
    }

    await goTo('/gigs/new')
    await field('Bands').selectOption({ label: 'Wire' })
    await page.getByRole('searchbox', { name: /Bands/ }).fill('mum')
    if (!javaScript) await page.getByRole('button', { name: 'Search' }).last().click()
    await expect.poll(() => field('Bands').locator('option').allTextContents()).toEqual(['Wire', 'Múm'])
    await field('Bands').selectOption([{ label: 'Wire' }, { label: 'Múm' }])
    await field('Venue').selectOption({ label: 'Paradiso' })
    await field('State').selectOption('planned')
    await submit('Save', { Title: 'Midwinter', Price: '19.999', Starts: '2027-01-08T20:30' })
    await text('must be a multiple of 0.01')
    if (javaScript) expect(await axeViolations(page)).toEqual([])
    await field('Poster').setInputFiles(await photograph())
    await submit('Save', { Price: '19.9' })
    await heading('Midwinter')
    expect(await page.locator('dd:visible').allInnerTexts()).toEqual([
      ...['Midwinter', 'Paradiso', 'Múm\nWire', 'planned', '19.90'],
      expect.stringMatching(/Jan 8, 2027, 8:30:00\sPM UTC/),
      '',
    ])
    const poster = await page.request.get(
      server.url + (await page.getByAltText('Poster').getAttribute('src')),
    )
    expect(poster.headers()['content-type']).toBe('image/webp')

    await follow('Edit gig')
    await field('Bands').selectOption({ label: 'Low' })
    await field('Remove poster').check()
    await submit('Save')
    await text('Gig updated')
    expect((await call('GET', '/gigs/1')).body).toMatchObject({ bandIds: [1], poster: null, price: 19.9 })
    expect(readdirSync(join(dataDir, 'uploads'))).toEqual([])

    await follow('Paradiso')
    await submit('Delete')
    await submit('Delete venue')
    await text('This venue is still in use.')
  })

  test('everyone reads the API, and a member writes with a token', async () => {
    const starts = '2027-02-01T19:00:00.000Z'
    const body = { title: 'Thaw', venueId: 1, bandIds: [2, 3], state: 'played', price: 0.07, starts }
    expect(await call('POST', '/gigs', { body })).toMatchObject({ status: 401 })
    const { token } = (await call('POST', '/session', { body: ada })).body
    expect(await call('POST', '/gigs', { token, body })).toMatchObject({ status: 201, body })

    const refused = await call('PATCH', '/gigs/2', {
      token,
      body: { bandIds: [9], venueId: 9, state: 'lost' },
    })
    expect(Object.keys(refused.body.errors).sort()).toEqual(['bandIds', 'state', 'venueId'])
    expect(await call('PATCH', '/gigs/2', { token, body: { price: 5 } })).toMatchObject({
      body: { ...body, price: 5 },
    })
    const titles = async (query) => (await call('GET', `/gigs?${query}`)).body.data.map(({ title }) => title)
    expect(await titles('search=paradiso&sort=price')).toEqual(['Thaw', 'Midwinter'])
    expect(await titles('bandIds=3')).toEqual(['Thaw'])
    expect(await titles('state=planned')).toEqual(['Midwinter'])
    expect(await call('DELETE', '/gigs/2', { token })).toMatchObject({ status: 204 })
    if (postgres) expect(await postgres.query('select * from gig_bands')).toEqual([{ gig_id: 1, band_id: 1 }])
  })

  test('a forgotten password is replaced through a link that works once', async () => {
    const { follow, submit, heading, text, goTo } = await open('/login?next=//elsewhere.example')
    await submit('Log in', { 'E-mail': ada.email, Password: 'wrong horse' })
    await text('The e-mail or the password is wrong.')
    await follow('Forgot your password?')
    await submit('Send the link', { 'E-mail': ada.email })
    await text('a link is on its way')

    const [link] = /http:\S+\/password\/reset\S+/.exec(postgres ? mails[0].text : server.output())
    for (const [Password, answer] of [
      ['battery staple', 'Password changed'],
      ['another staple', 'This link no longer works'],
    ]) {
      await goTo(link)
      await submit('Save password', { Password, 'Password again': Password })
      await text(answer)
    }
    await goTo('/account')
    await submit('Log in', { 'E-mail': ada.email, Password: 'battery staple' })
    await heading('Your account')
    expect(server.output()).not.toMatch(/error|warn/i)
  })
})

test('in an app of the first release, the other kinds of field pass lint, types and tests', async () => {
  const old = releases[0].unpack('data/app.tar.br', mkdtempSync(join(home, 'old-')))
  symlinkSync(join(app, 'node_modules'), join(old, 'node_modules'))
  copyFileSync(join(app, 'tsconfig.json'), join(old, 'tsconfig.json'))
  writeFiles(old, { 'next-env.d.ts': '/// <reference types="next" />' })
  for (const line of [
    'init',
    'generate auth',
    'generate scaffold category name parent:references=category:optional related:many=category',
    'generate scaffold take song:references categories:many moods:tags at:time:optional fee:decimal=5,0 front:image back:image:optional --api --public',
    'generate concept mix rank:integer take:references:optional takes:many --parent song --api',
  ])
    expect(await cellway(`${line} --no-install`, old)).not.toContain('by hand')

  expect(readFileSync(join(old, 'concepts/application/setup.ts'), 'utf8')).toContain('postgresDatabase({')

  const folders = ['app', 'concepts', 'stories', 'tests']
  const lint = [join(root, 'node_modules/.bin/eslint'), '--config', join(root, 'eslint.config.js')]
  await sh(old, ...lint, '--max-warnings=0', ...folders)
  await sh(old, 'npx', '--no', 'tsc')
  expect(await sh(old, 'npm', 'test', '--', '--no-isolate')).toMatch(/Test Files +15 passed \(15\)/)
})

function person(page, javaScript) {
  const field = (label) => page.getByLabel(label, { exact: true }).filter({ visible: true })
  const heading = (name) => page.getByRole('heading', { name, exact: true }).waitFor()
  const settle = () => javaScript && hydrated(page)
  return {
    page,
    field,
    heading,
    text: (words) => page.getByText(words).filter({ visible: true }).first().waitFor(),
    goTo: (address) => page.goto(new URL(address, page.url()).href).then(settle),
    async follow(name, next = name) {
      await page.getByRole('link', { name, exact: true }).click()
      await heading(next).then(settle)
    },
    async submit(name, values = {}) {
      for (const [label, value] of Object.entries(values)) await field(label).fill(value)
      await page.getByRole('button', { name, exact: true }).click()
    },
  }
}

/** Larger than the 1 MB that Next takes by default. */
async function photograph() {
  const noise = { type: 'gaussian', mean: 128, sigma: 30 }
  const image = sharp({ create: { width: 800, height: 800, channels: 3, background: 'teal', noise } })
  return { name: 'poster.png', mimeType: 'image/png', buffer: await image.png().toBuffer() }
}

async function startMailServer(mails) {
  const smtp = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    onData: (stream, _session, done) => simpleParser(stream).then((mail) => (mails.push(mail), done())),
  })
  await once(smtp.listen(0, '127.0.0.1'), 'listening')
  cleanUpLater(() => new Promise((closed) => smtp.close(closed)))
  return `smtp://127.0.0.1:${smtp.server.address().port}`
}
