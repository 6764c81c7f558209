type Part = string | false | undefined

const ABSENT = '\0'

/** A template of source code. A `false` or `undefined` adds nothing, and alone on its line takes the line with it. */
export function code(strings: TemplateStringsArray, ...parts: Part[]): string {
  const text = strings.reduce((done, next, index) => {
    const indent = /^ */.exec(done.slice(done.lastIndexOf('\n') + 1))?.[0]
    const part = parts[index - 1]
    return (
      done +
      (part ? part.trimEnd().replace(/\n(?=.)/g, `\n${indent}`) + (/ +$/.exec(part)?.[0] ?? '') : ABSENT) +
      next
    )
  })
  const kept = text.split('\n').filter((line) => line.trim() !== ABSENT)
  return `${kept
    .join('\n')
    .replaceAll(ABSENT, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim()}\n`
}

export const lines = (parts: Part[]) => parts.filter(Boolean).join('\n')

export const commas = (parts: Part[]) => parts.filter(Boolean).join(', ')

/** An object literal, on one line while it is short. */
export function object(properties: Part[]): string {
  const line = commas(properties)
  if (line.length <= 60 && !line.includes('\n')) return `{ ${line} }`
  return `{\n${lines(properties.map((part) => part && `  ${part.replaceAll('\n', '\n  ')},`))}\n}`
}

export const quoted = (texts: string[]) => `[${texts.map((text) => `'${text}'`).join(', ')}]`

export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1)

/** A story's title for a path such as `song/form`. */
export const storyTitle = (path: string) => path.replaceAll('-', ' ').split('/').map(capital).join('/')

/** The texts among the parts, each once. */
export const unique = (parts: Part[]) => [...new Set(parts)].filter((part) => typeof part === 'string')
