import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction, type FieldView } from 'cellway'
import { Field, Form, Steps, Submit, Tags, useValue, When } from 'cellway/ui'
import { expect, fn } from 'storybook/test'
import { Kit } from '@/stories/support/kit'
import { PlanTrip, trip, TripContract } from '@/stories/support/trips'

const form = await TripContract.build(trip).form()
const { title, country, city, guide, day, insured, insurer, terms, tags } = form.fields

export default {
  title: 'Components/Form/Interfaces',
  component: Form,
  args: {
    form,
    action: formAction(PlanTrip, { flash: 'Trip planned', data: ({ contract }) => contract.values.title }),
  },
} satisfies Meta<typeof Form>

type Story = StoryObj<typeof Form>

export const WithARadixKit: Story = {
  args: { onSuccess: fn() },
  decorators: (Story) => (
    <Kit>
      <Story />
    </Kit>
  ),
  async play({ args, canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('switch'))
    await userEvent.click(canvas.getByRole('button', { name: 'Save' }))
    await canvas.findByText('Trip planned')
    await expect(args.onSuccess).toHaveBeenCalledWith('Rhine')
  },
}

export const ChoicesFromTheServer: Story = {
  args: { children: [country, city, guide].map((view) => <Field key={view.name} of={view} />) },
  async play({ canvas, userEvent }) {
    await canvas.findByLabelText('City')
    await userEvent.selectOptions(canvas.getByLabelText('Country'), 'france')
    await canvas.findByRole('option', { name: 'Lyon' })
    await expect(canvas.getByLabelText('City')).toHaveValue('')
  },
}

function Remaining({ of }: { of: FieldView<string> }) {
  const [text = ''] = useValue(of)
  return <p>{40 - text.length} characters left</p>
}

export const LiveValues: Story = {
  args: {
    children: (
      <>
        <Field of={title} />
        <Remaining of={title} />
        <Field of={insured} />
        <When of={insured} is>
          <Field of={insurer} />
        </When>
      </>
    ),
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByLabelText('Insured'))
    await expect(canvas.getByLabelText('Insurer')).toBeVisible()
  },
}

export const ShortTexts: Story = {
  args: { children: <Tags of={tags} /> },
  async play({ canvas, userEvent }) {
    await userEvent.type(await canvas.findByRole('textbox'), 'wine,hills{enter}')
    await expect(canvas.getAllByRole('listitem')).toHaveLength(3)
  },
}

export const InSteps: Story = {
  args: {
    children: (
      <Steps
        of={[
          { title: 'Where', fields: [title, country, city] },
          { title: 'When and with whom', fields: [day, guide] },
          { title: 'Small print', fields: [insured, terms] },
        ]}
      >
        <Submit>Plan the trip</Submit>
      </Steps>
    ),
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: 'Next' }))
    await expect(await canvas.findByRole('button', { name: 'Back' })).toBeVisible()
  },
}
