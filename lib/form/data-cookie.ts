import { KEY } from './protocol.ts'

/** Next drops an action's result on a redirect, so its `data` travels in a cookie. Each submission has its own. */
export const dataCookie = (data: FormData) => `cellway-${data.get(KEY)}`
