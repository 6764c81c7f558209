/** The path "tracks[1].name" for the JSON Pointer "/tracks/1/name" (RFC 6901). */
export function pathOf(pointer: string): string {
  const steps = pointer
    .split('/')
    .filter(Boolean)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
  return steps
    .map((step, index) => (/^\d+$/.test(step) ? `[${step}]` : index > 0 ? `.${step}` : step))
    .join('')
}

export const pointerOf = (steps: string[]) =>
  steps.map((step) => `/${step.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')
