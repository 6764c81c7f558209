import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { Contract, contract, formAction, memoryDatabase, memoryRepositories, Model, operation } from 'cellway'
import { prismaSchema, type SchemaText } from 'cellway/prisma'
import { Form } from 'cellway/ui'
import { expect } from 'storybook/test'
import { z } from 'zod'
import type { PrismaClient } from '@/stories/support/prisma-client'

export default { title: 'Cellway/Prisma' } satisfies Meta

const text: SchemaText<PrismaClient> = `
datasource db {
  provider = "postgresql"
}

model Product {
  id    Int     @id @default(autoincrement())
  name  String  @unique
  price Decimal @db.Decimal(8, 2)
}`

const ProductContract = contract({ name: z.string(), price: z.number().positive() })

async function ProductForm() {
  const { product } = memoryRepositories(memoryDatabase(), prismaSchema(text), {
    product: [{ name: 'Mug', price: '9.50' }],
  })
  const CreateProduct = operation('product/create')
    .step(Model.build(product))
    .step(Contract.build(ProductContract))
    .step(Contract.validate())
    .step(Contract.persist())
  return <Form form={await ProductContract.form()} action={formAction(CreateProduct)} />
}

/** The schema's text is enough for a repository in memory, which knows its unique keys and its columns' ranges. */
export const InMemory: StoryObj = {
  render: () => <ProductForm />,
  async play({ canvas, userEvent }) {
    await userEvent.type(await canvas.findByLabelText('Name'), 'Mug')
    await userEvent.type(canvas.getByLabelText('Price'), '4.5')
    await userEvent.click(canvas.getByRole('button', { name: 'Save' }))
    await expect(await canvas.findByRole('link', { name: 'Name is already taken' })).toBeVisible()
    await userEvent.type(canvas.getByLabelText('Name'), ' with a lid')
    await userEvent.click(canvas.getByRole('button', { name: 'Save' }))
    await expect(await canvas.findByText('Product created')).toBeVisible()
  },
}
