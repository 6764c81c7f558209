import { nextCli, root, runNode, startServer } from './server'

/** Builds and starts the small app that has a form with every control. */
export async function startFormsApp() {
  const cwd = `${root}tests/browser/next/forms-app`
  await runNode([nextCli, 'build'], { cwd })
  return startServer([nextCli, 'start'], { cwd, path: '/empty' })
}
