import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { MODES, visit } from '../browser/support/browser'
import { cleanUp } from '../services/support/cleanup'
import { startCluster } from '../services/support/postgres'
import { OFFLINE } from '../support/prisma/generate'
import { root, startServer } from '../support/server'
import { addPages } from './shop'
import { sh, writeFiles } from './support'

const [, MODELS] = /```prisma\n(.*?)```/s.exec(readFileSync(join(root, 'docs/prisma.md'), 'utf8'))
const SETTINGS = `generator client {
  provider = "prisma-client"
  output   = "client"
}
datasource db {
  provider = "postgresql"
}
`
const TABLES = `
  create table "Product" (id serial primary key, name text not null unique, price decimal(8, 2) not null,
    version int not null default 1);
  create table "Variant" (id serial primary key, "productId" int not null references "Product" on delete cascade,
    position int not null, label text not null);
  create table "Tag" (id serial primary key, name text not null unique);
  create table "_ProductToTag" ("A" int references "Product", "B" int references "Tag", primary key ("A", "B"))`

/** Adds Prisma of this version to an installed app, with pages for the products of the manual's schema. */
export async function addPrisma(app, version, options?) {
  addPages(app, 'prisma', options)
  writeFiles(app, { 'prisma/schema.prisma': SETTINGS + MODELS })
  const offline = Object.entries(OFFLINE).map((setting) => setting.join('='))
  const packages = ['prisma', '@prisma/client', '@prisma/adapter-pg'].map((name) => `${name}@${version}`)
  await sh(app, 'env', ...offline, 'npm', 'install', '--save-exact', ...packages)
  await sh(app, 'env', ...offline, 'npx', '--no', 'prisma', 'generate')
}

/** What must hold in a production build of such an app. */
export function checkPrisma(app) {
  let postgres, server
  beforeAll(async () => {
    postgres = await startCluster()
    await postgres.query(TABLES)
    const env = { PRODUCTS_URL: postgres.url }
    server = await startServer(['node_modules/next/dist/bin/next', 'start'], { cwd: app, env })
  })
  afterAll(async () => {
    await server?.stop()
    await cleanUp()
  })

  test.each(MODES)('a product is refused, saved, listed and changed $mode', async ({ mode, javaScript }) => {
    await postgres.query(`truncate "Product" cascade; insert into "Product" (name, price) values ('Cup', 1)`)
    const name = `<b>Café ${mode}`
    const page = await visit(`${server.url}/products/new`, { javaScript })
    const shown = (text) => page.getByText(text).filter({ visible: true }).first()
    async function save(values, outcome) {
      for (const [label, value] of Object.entries(values))
        await page.locator('input:visible').and(page.getByLabel(label)).fill(value)
      await page.getByRole('button', { name: 'Save', exact: true }).click()
      await shown(outcome).waitFor()
    }

    await save({ Name: 'Cup', Price: '9.5', Label: 'Blue', 'Tag list': 'sale' }, 'Name is already taken')
    await save({ Name: name, Price: '1000000' }, 'Price is out of range')
    await save({ Price: '9.5' }, `${name} costs 9.50 (sale)`)

    const drawn = () => page.locator('[data-drawn]', { hasText: name }).getAttribute('data-drawn')
    const first = await drawn()
    await page.goto(`${server.url}/products?name=CAFE&tag=sale&sort=-price`)
    expect([await drawn(), await page.locator('[data-drawn]').count()]).toEqual([first, 1])

    await page.getByRole('link', { name }).click()
    await save({ Price: '12', Label: 'Red' }, `${name} costs 12.00 (sale)`)
    expect(
      await postgres.query(
        `select version, label from "Product" join "Variant" on "productId" = "Product".id`,
      ),
    ).toEqual([{ version: 2, label: 'Red' }])
  })
}
