import { parsePlainFields, type Field, literal, sampleOf } from '../fields.ts'
import { hasSetting } from '../init/next-config.ts'
import { pascal, segmentsOf } from '../names.ts'
import { Refusal } from '../refusal.ts'
import { code, lines, storyTitle } from '../templates/code.ts'
import type { Generator, Request } from './index.ts'

const MODULES_ADVICE =
  'To do by hand in Next\'s config: remove as: "*.css" from the Turbopack rule. With it, a CSS module gives no class names.'

/** A cell without a concept belongs to the application. */
function locate({ name, namespace }: Pick<Request, 'name' | 'namespace'>) {
  const segments = segmentsOf(name, namespace)
  const file = segments.at(-1) as string
  const concept = segments.slice(0, -1).join('/') || 'application'
  const Name = pascal(...segments).replace(/^(Meta|StoryObj|Props|Default|Date|String)$/, '$1Cell')
  return { file, concept, path: `${concept}/${file}`, Name }
}

export const cell: Generator = {
  summary: 'a cell with its CSS module, story and test; name it concept/cell',
  words: 'props',
  identify: (request) => ({ key: `cell ${locate(request).path}` }),

  write(app, request) {
    const { file, concept, path, Name } = locate(request)
    const props = parsePlainFields(request.words)
    const taken = props.find(({ name }) => ['view', 'layout', 'key', 'ref'].includes(name))
    if (taken)
      throw new Refusal(`The prop "${taken.name}" means something to every cell. Choose another name.`)

    const [first] = props
    const from = `import { ${Name} } from '@/concepts/${concept}/cells/${file}'`
    const attributes = props.map((prop) =>
      ` ${prop.name}={${literal(prop, 1)}}`.replace(/\{'(.*)'\}/, '"$1"'),
    )
    const files = {
      [`concepts/${concept}/cells/${file}.tsx`]: code`
import { cell } from 'cellway'
import styles from './${file}.module.css'

${first && `type Props = { ${props.map(declaration).join('; ')} }`}

export const ${Name} = cell('${path}', {
  show: (${first && 'props: Props'}) => (
    <div className={styles.root}>
      ${first ? lines(props.map((prop) => `<p>{${drawn(prop)}}</p>`)) : `<p>${Name}</p>`}
    </div>
  ),
})`,
      [`concepts/${concept}/cells/${file}.module.css`]: '.root {\n  display: grid;\n  gap: 0.5rem;\n}\n',
      [`stories/concepts/${path}.stories.tsx`]: code`
import type { Meta, StoryObj } from '@storybook/nextjs-vite'
${from}

export default { title: '${storyTitle(path)}', component: ${Name} } satisfies Meta<typeof ${Name}>

export const Default: StoryObj<typeof ${Name}> = {${first && ` args: ${sampleOf(props, 1)} `}}`,
      [`tests/concepts/${concept}/cells/${file}.test.tsx`]: code`
// @vitest-environment jsdom
import { renderCell } from 'cellway/testing'
import { expect, test } from 'vitest'
${from}

test('it shows its ${first ? first.label.toLowerCase() : 'name'}', async () => {
  const { container } = await renderCell(<${Name}${attributes.join('')} />)
  expect(container.textContent).toContain('${first ? first.sample(first.label, 1) : Name}')
})`,
    }
    return { files, next: hasSetting(app, /\bas\s*:\s*['"]\*\.css['"]/) ? MODULES_ADVICE : undefined }
  },
}

const declaration = ({ name, optional, value, choices }: Field) =>
  `${name}${optional ? '?' : ''}: ${choices ? `'${choices.join("' | '")}'` : value === 'date' ? 'Date' : value}`

function drawn({ name, optional, value }: Field): string {
  if (value === 'date') return `props.${name}${optional ? '?' : ''}.toISOString()`
  if (value === 'string[]') return `props.${name}.join(', ')`
  return value === 'boolean' ? `String(props.${name})` : `props.${name}`
}
