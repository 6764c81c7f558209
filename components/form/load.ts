/**
 * Runs `work` with what no form needs in order to be drawn or sent, which is loaded the first time it is asked for.
 * Each of those only helps, so a load that fails, as it may after a deploy, leaves the form as it is.
 */
export const onDemand = (work: (parts: typeof import('./on-demand/index.ts')) => unknown): void =>
  void import('./on-demand/index.ts').then(work, () => {})

/** The same as an effect. Its signal is aborted when the effect is cleaned up. */
export function onDemandEffect(
  work: (parts: typeof import('./on-demand/index.ts'), signal: AbortSignal) => unknown,
) {
  const running = new AbortController()
  onDemand((parts) => running.signal.aborted || work(parts, running.signal))
  return () => running.abort()
}
