import { render, type RenderResult } from '@testing-library/react'
import type { ReactNode } from 'react'
import { resolveCells, type RenderOptions } from '../cell/render.ts'

/**
 * Renders cells and async components, at any depth, and returns Testing Library's queries.
 *
 * @example
 * const { getByRole } = await renderCell(<AlbumCard model={album} />, { services, context: { viewer } })
 */
export async function renderCell(node: ReactNode, options?: RenderOptions): Promise<RenderResult> {
  return render(await resolveCells(node, options))
}
