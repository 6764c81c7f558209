import { useEffect, useState, type CSSProperties, type ReactNode } from 'react'
import { recorder, type Trace } from '../operation/trace.ts'
import { watcher } from '../operation/watch.ts'

interface Report {
  trace?: Trace
  redirect?: string
}

/** Shows, beneath a story, the steps that its last submit took and where the app would have gone. */
export function StoryFrame({ enter, children }: { enter: () => void; children: ReactNode }) {
  const [{ trace, redirect }, setReport] = useState<Report>({})

  // A docs page holds several stories, and an action must find the services of the one being used.
  function activate() {
    enter()
    watcher.redirect = (path) => setReport((report) => ({ ...report, redirect: path }))
    watcher.operation = () => async (name, work) => {
      const roots: Trace[] = []
      try {
        return await recorder(roots)(name, work)
      } finally {
        const submitted = submitIn(roots[0])
        if (submitted) setReport({ trace: submitted })
      }
    }
  }
  useEffect(activate, [enter])

  return (
    <div style={{ display: 'contents' }} onFocusCapture={activate} onPointerDownCapture={activate}>
      {children}
      {trace && (
        <aside aria-label="What the operation did" style={panel}>
          <pre style={{ margin: 0, whiteSpace: 'pre-wrap' }}>{String(trace)}</pre>
          {redirect && <p style={{ margin: '0.75rem 0 0' }}>Redirects to {redirect}</p>}
        </aside>
      )}
    </div>
  )
}

/** The operation that an action ran, or the protocol when it stopped earlier. A check on blur is no submit. */
function submitIn(root: Trace | undefined): Trace | undefined {
  if (root?.name !== 'endpoint' || root.signal === 'checked') return undefined
  return root.steps.find(({ name }) => name === 'run')?.steps[0] ?? root
}

const panel: CSSProperties = {
  marginTop: '2rem',
  padding: '1rem',
  border: '1px dashed gray',
  borderRadius: '0.5rem',
  font: '0.8rem/1.4 monospace',
}
