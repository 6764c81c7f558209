export { Pagination } from './pagination.tsx'
export { SearchForm } from './search-form.tsx'
export { SortLink } from './sort-link.tsx'
