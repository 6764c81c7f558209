'use client'

import { useState } from 'react'

export function Like({ count, liked: wasLiked = false }) {
  const [liked, setLiked] = useState(wasLiked)
  return (
    <button type="button" className="like" aria-pressed={liked} onClick={() => setLiked(!liked)}>
      Like <span>{count + Number(liked)}</span>
    </button>
  )
}
