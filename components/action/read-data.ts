import { dataCookie } from '../../lib/form/data-cookie.ts'

/** Takes the data that an action left in a cookie as it redirected. */
export function readData(sent: FormData): unknown {
  const name = `${dataCookie(sent)}=`
  const text = document.cookie.split(name)[1]?.split(';')[0]
  document.cookie = `${name};path=/;max-age=0`
  return text && JSON.parse(decodeURIComponent(text))
}
