import { reportMistake, warnOnce } from '../context/strict.ts'
import type { Outcome } from './outcome.ts'

/**
 * Notices at run time that an endpoint's values miss its operation, which would otherwise only say "not found".
 * The types of a declared input are gone by then, so this goes by what the steps read.
 */
export function inputCheck(subject: string, advice: string, names: readonly string[] = []) {
  const unread = new Set(names)
  const lackedId = new WeakSet<object>()

  return {
    /** The protocol, with a first step that begins to watch the context. */
    watching: <Steps extends { authenticate?: (context: never) => unknown }>(steps: Steps): Steps => ({
      ...steps,
      authenticate(context: object) {
        for (const name of unread) onRead(context, name, () => unread.delete(name))
        if (!('id' in context)) onRead(context, 'id', () => lackedId.add(context))
        return steps.authenticate ? steps.authenticate(context as never) : true
      },
    }),

    judge(outcome: { status: Outcome['status']; context?: object }): void {
      const { status, context = {} } = outcome
      if (status !== 'success' && status !== 'notFound') return
      const idle = [...unread].filter((name) => name !== 'id').map((name) => `"${name}"`)
      const given = idle.length > 0 ? ` No step read ${idle.join(' or ')}.` : ''
      if (status === 'notFound' && lackedId.has(context) && !Object.keys(context).includes('id'))
        reportMistake(`${subject} found nothing, since it was given no "id".${given} ${advice}`)
      // Never an error: a step may read a value only now and then, and the write stands.
      else if (given && (status === 'success' || unread.size === names.length))
        warnOnce(`${subject} may have a misspelt name.${given} ${advice}`)
    },
  }
}

function onRead(context: object, name: string, notice: () => void): void {
  const value: unknown = Reflect.get(context, name)
  Object.defineProperty(context, name, {
    configurable: true,
    enumerable: name in context,
    get: () => (notice(), value),
    set: (value) => Object.defineProperty(context, name, { value, enumerable: true, writable: true }),
  })
}
