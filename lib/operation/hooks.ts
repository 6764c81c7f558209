type Callbacks<Events> = { [Name in keyof Events]: (...values: never[]) => unknown }

/** Named lists of callbacks. `on` gives a new set, so whoever adds to one inherits it and leaves it alone. */
export interface Hooks<Events extends Callbacks<Events>> {
  on<Name extends keyof Events>(name: Name, callback: Events[Name]): Hooks<Events>
  /** Calls a hook's callbacks one after another, in the order they were added, and collects what they return. */
  run<Name extends keyof Events>(
    name: Name,
    ...values: Parameters<Events[Name]>
  ): Promise<{ results: Awaited<ReturnType<Events[Name]>>[]; halted: boolean }>
}

/**
 * Declares hooks. In those named by `halting`, a callback that returns `false` stops the ones after it.
 *
 * @example
 * const albumHooks = hooks<{ publishing: (album: Album) => boolean }>({ halting: ['publishing'] })
 *   .on('publishing', (album) => album.tracks.length > 0)
 *
 * const { halted } = await albumHooks.run('publishing', album)
 */
export function hooks<Events extends Callbacks<Events>>(
  options: { halting?: readonly (keyof Events)[] } = {},
): Hooks<Events> {
  return withCallbacks([], options.halting ?? [])
}

function withCallbacks<Events extends Callbacks<Events>>(
  added: readonly { name: keyof Events; callback: Events[keyof Events] }[],
  halting: readonly (keyof Events)[],
): Hooks<Events> {
  return {
    on: (name, callback) => withCallbacks([...added, { name, callback }], halting),
    async run(name, ...values) {
      const results: never[] = []
      for (const { callback } of added.filter((each) => each.name === name)) {
        const result = await callback(...values)
        results.push(result as never)
        if (result === false && halting.includes(name)) return { results, halted: true }
      }
      return { results, halted: false }
    },
  }
}
