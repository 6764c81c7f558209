const STEPS = 5

/** Counts the time in steps, so that a stall of this process, with the answer waiting unread, uses up only one. */
export function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    let steps = 0
    const timer = setInterval(() => {
      if (++steps < STEPS) return
      clearInterval(timer)
      reject(new Error(`No answer in ${milliseconds} ms.`))
    }, milliseconds / STEPS)
    work.finally(() => clearInterval(timer)).then(resolve, reject)
  })
}
