interface Props {
  of: { hint?: string; hintId: string; error?: string; errorId: string }
}

/** The hint and the error that a control's `aria-describedby` points at. */
export function Notes({ of: { hint, hintId, error, errorId } }: Props) {
  return (
    <>
      {hint && (
        <p id={hintId} className="cw-hint">
          {hint}
        </p>
      )}
      {/* Always there, since a screen reader announces changes only in a region that it already knows. */}
      <p id={errorId} className="cw-error" aria-live="polite">
        {error}
      </p>
    </>
  )
}
