'use client'

import { useState } from 'react'

export function Like({ count }) {
  const [liked, setLiked] = useState(false)
  return <button onClick={() => setLiked(!liked)}>Like {count + Number(liked)}</button>
}
