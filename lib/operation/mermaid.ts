import type { Flow } from './flow.ts'
import type { Node, Plan } from './plan.ts'
import { PLAN } from './run.ts'

/**
 * Draws an operation or a circuit as a Mermaid flowchart. Wrapped and nested steps are boxes inside their step.
 * An end that only a step's code names is drawn when its macro lists it in `ends`.
 */
export function toMermaid(operation: Flow): string {
  const plan = operation[PLAN]()
  const ends = new Map<string, string>()
  const idOf = (to: Node | string) => {
    if (typeof to !== 'string') return `s${plan.nodes.indexOf(to)}`
    if (!ends.has(to)) ends.set(to, `e${ends.size}`)
    return ends.get(to)
  }

  const lines = [`start([${quote(plan.name)}]) --> ${idOf(plan.start)}`, ...boxes(plan, 's')]
  for (const node of plan.nodes) {
    for (const [output, to] of outputs(node)) {
      if (output === 'success') lines.push(`${idOf(node)} --> ${idOf(to)}`)
      else if (to !== node.next.get('success'))
        lines.push(`${idOf(node)} -. ${quote(output)} .-> ${idOf(to)}`)
    }
  }
  for (const [end, id] of ends) lines.push(`${id}(((${quote(end)})))`)
  return ['flowchart TD', ...lines.map((line) => `  ${line}`)].join('\n')
}

function boxes(plan: Plan, prefix: string): string[] {
  return plan.nodes.flatMap((node, index) => {
    const box = `${prefix}${index}[${quote(node.id)}]`
    if (!node.inner) return box
    const inner = node.inner[PLAN]()
    const innerPrefix = `${prefix}${index}_`
    const arrows = inner.nodes.flatMap((from, at) => {
      const to = from.next.get('success')
      return typeof to === 'object' ? `${innerPrefix}${at} --> ${innerPrefix}${inner.nodes.indexOf(to)}` : []
    })
    return [`subgraph ${box}`, ...[...boxes(inner, innerPrefix), ...arrows].map((line) => `  ${line}`), 'end']
  })
}

function outputs(node: Node): Map<string, Node | string> {
  const inner = node.inner?.[PLAN]().nodes.flatMap((each) => [...outputs(each).values()]) ?? []
  const ends = [...(node.ends ?? []), ...inner.filter((to) => typeof to === 'string')]
  return new Map([...ends.map((end) => [end, end] as const), ...node.next])
}

function quote(text: string): string {
  return `"${text.replace(/["#<>&`\n]/g, (character) => `#${character.charCodeAt(0)};`)}"`
}
