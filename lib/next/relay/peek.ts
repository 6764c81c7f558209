const ENOUGH = 16 * 1024

/** Whether a multipart body comes from one of React's forms, which name their action first. Gives the body back whole. */
export async function peekForAction(body: ReadableStream<Uint8Array>) {
  const reader = body.getReader()
  const read: Uint8Array[] = []
  for (let size = 0; size < ENOUGH;) {
    const { done, value } = await reader.read()
    if (done) break
    read.push(value)
    size += value.length
  }
  const isAction = Buffer.concat(read).subarray(0, ENOUGH).includes('name="$ACTION')

  const whole = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const chunk = read.shift() ?? (await reader.read()).value
      if (chunk) stream.enqueue(chunk)
      else stream.close()
    },
    cancel: (reason) => reader.cancel(reason),
  })
  return { isAction, whole }
}
