import { get } from 'node:http'

/** The whole body as it was sent, compressed or not. */
export function download(url, headers = {}) {
  return new Promise((resolve, reject) => {
    const request = get(url, { headers: { 'accept-encoding': 'gzip', ...headers } }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`${url} answered ${response.statusCode}.`))
      response.toArray().then((chunks) => resolve(Buffer.concat(chunks)), reject)
    })
    request.on('error', reject)
  })
}
