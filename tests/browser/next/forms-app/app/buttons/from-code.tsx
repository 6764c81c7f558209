'use client'

import { runAction } from 'cellway/ui'

export function FromCode({ action }) {
  const run = (by) => async () => void (window.result = await runAction(action, { by }))
  return (
    <p>
      <button onClick={run(3)}>Three</button> <button onClick={run(9)}>Nine</button>
    </p>
  )
}
