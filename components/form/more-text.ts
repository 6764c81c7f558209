import { moreText, type MORE_TEXT } from '../../lib/form/more-text.ts'
import { useScope } from './context.ts'

/** Gives the words of steps and searches in the form's language. */
export function useMoreText() {
  const { text } = useScope().form
  return (key: keyof typeof MORE_TEXT, values: Record<string, string | number> = {}) =>
    moreText(text, key).replace(/\{(\w+)\}/g, (all, name: string) => String(values[name] ?? all))
}
