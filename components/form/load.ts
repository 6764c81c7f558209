type Parts = typeof import('./on-demand/index.ts')

/**
 * Runs `work` with what no form needs in order to be drawn or sent, which is loaded when a field first has the focus.
 * Each of those only helps, so a load that fails, as it may after a deploy, leaves the form as it is.
 */
export const onDemand = <Result>(work?: (parts: Parts) => Result) =>
  import('./on-demand/index.ts').then(work, () => undefined)

/** The same as an effect, whose work gives its cleanup. */
export function onDemandEffect(work: (parts: Parts) => () => void) {
  const started = onDemand(work)
  return () => void started.then((stop) => stop?.())
}
