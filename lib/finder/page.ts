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

export function readPaging(params: URLSearchParams, sizes: PageSizes) {
  const asked = readWhole(params.get('perPage')) ?? sizes.default
  return {
    currentPage: Math.max(readWhole(params.get('page')) ?? 1, 1),
    perPage: Math.min(Math.max(asked, sizes.min), sizes.max),
  }
}

/** A page past the end is empty rather than the last one again, so a reader that walks on comes to a stop. */
export function countPages(currentPage: number, perPage: number, totalCount: number) {
  const totalPages = Math.ceil(totalCount / perPage)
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
