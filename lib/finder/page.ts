/** One page of a list. It is plain data, so it can be a prop of a client component. */
export interface Page<Row = unknown> {
  items: Row[]
  currentPage: number
  nextPage: number | null
  prevPage: number | null
  /** 0 when nothing matches. */
  totalPages: number
  totalCount: number
  perPage: number
  /** The sort in effect, such as "-year,title". */
  sort: string
  /** The filters in effect, each with its parameter's text. */
  filters: Record<string, string>
  /** The whole query string, for links that change one part and keep the rest. */
  query: string
}

export interface PageSizes {
  default: number
  min: number
  max: number
}

/** The parameters that page a list unless a filter has their name. */
export const PAGING = ['limit', 'offset', 'cursor']

/** An offset shifts the pages so that one starts there. Links keep it, and so go on from the rows shown. */
export function readPaging(params: URLSearchParams, sizes: PageSizes) {
  const asked = readWhole(params.get('perPage')) ?? readWhole(params.get('limit')) ?? sizes.default
  const perPage = Math.min(Math.max(asked, sizes.min), sizes.max)
  const start = readWhole(params.get('offset')) ?? 0
  const startPage = Math.ceil(start / perPage) + 1
  const currentPage = Math.max(readWhole(params.get('page')) ?? startPage, 1)
  const offset = Math.max(start + (currentPage - startPage) * perPage, 0)
  return { currentPage, perPage, offset, cursor: params.get('cursor') ?? '' }
}

/** A page past the end is empty rather than the last one again, so a reader that walks on comes to a stop. */
export function countPages(
  { currentPage, perPage, offset }: Record<'currentPage' | 'perPage' | 'offset', number>,
  totalCount: number,
) {
  const shift = (currentPage - 1) * perPage - offset
  const totalPages = totalCount && Math.ceil((totalCount + shift) / perPage)
  return {
    currentPage,
    nextPage: currentPage < totalPages ? currentPage + 1 : null,
    prevPage: currentPage > 1 ? Math.max(Math.min(currentPage - 1, totalPages), 1) : null,
    totalPages,
    totalCount,
    perPage,
  }
}

function readWhole(text: string | null): number | undefined {
  return text && /^\d+$/.test(text) ? Math.min(Number(text), Number.MAX_SAFE_INTEGER) : undefined
}
