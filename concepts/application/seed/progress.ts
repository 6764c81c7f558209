/** One line that redraws on a terminal, and ten lines in a log. */
export function showProgress(out = process.stdout): (done: number, total: number) => void {
  let shownTenths = 0
  return (done, total) => {
    const line = `Loading albums: ${done} of ${total}`
    const tenths = Math.floor((10 * done) / total)
    if (out.isTTY) out.write(`\r${line}${done === total ? '\n' : ''}`)
    else if (tenths > shownTenths) out.write(`${line}\n`)
    shownTenths = tenths
  }
}
