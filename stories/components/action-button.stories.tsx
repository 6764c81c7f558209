import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { Contract, contract, formAction, operation } from 'cellway'
import { ActionButton, runAction } from 'cellway/ui'
import { useState } from 'react'
import { expect, waitFor } from 'storybook/test'
import { z } from 'zod'

export default { title: 'Components/Action button' } satisfies Meta

const MAX_LIKES = 12
const LikeContract = contract({ likes: z.int().max(MAX_LIKES, 'This song has all the likes it can take.') })

const like = formAction(
  operation('song/like')
    .pass('network', () => new Promise<void>((resolve) => setTimeout(resolve, 500)))
    .step(Contract.build(LikeContract))
    .step(Contract.validate()),
  { data: ({ contract }) => contract.values },
)

function Like({ from }: { from: number }) {
  const [likes, setLikes] = useState(from)
  const liked = likes > from
  const next = liked ? from : from + 1
  return (
    <ActionButton
      action={like}
      input={{ likes: next }}
      className="button quiet"
      pressed={liked}
      optimistic={`${next} likes`}
      onSuccess={(data) => setLikes(data.likes)}
    >
      {likes} likes
    </ActionButton>
  )
}

export const Optimistic: StoryObj = {
  render: () => <Like from={7} />,
  async play({ canvas, userEvent }) {
    const button = await canvas.findByRole('button', { name: '7 likes' })
    await userEvent.click(button)
    await waitFor(() => expect(button).not.toHaveAttribute('aria-disabled'), { timeout: 5000 })
    await expect(canvas.getByRole('button', { name: '8 likes', pressed: true })).toBeVisible()
  },
}

export const RolledBack: StoryObj = {
  render: () => <Like from={MAX_LIKES} />,
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: '12 likes' }))
    await expect(await canvas.findByRole('alert', {}, { timeout: 5000 })).toHaveTextContent('all the likes')
    await expect(canvas.getByRole('button', { name: '12 likes', pressed: false })).toBeVisible()
  },
}

function Slider() {
  const [said, setSaid] = useState('')
  async function save(likes: number) {
    const result = await runAction(like, { likes })
    setSaid(result.ok ? `Saved ${result.data.likes}` : result.message)
  }
  return (
    <>
      <label>
        Likes <input type="range" max={20} onChange={({ target }) => save(target.valueAsNumber)} />
      </label>
      <p role="status">{said}</p>
    </>
  )
}

export const FromCode: StoryObj = { render: () => <Slider /> }
