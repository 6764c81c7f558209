export { client, type Client } from './client.ts'
export { ApiError, isApiError } from './errors.ts'
