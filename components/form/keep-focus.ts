import { Component, type RefObject } from 'react'

interface Props {
  form: RefObject<HTMLFormElement | null>
  round: number
}
type Spot = { id: string; fromEnd: number } | null

const controlsOf = (form: Props['form']) => [
  ...(form.current?.querySelectorAll<HTMLElement>(
    'button, select, textarea, input:not([type=hidden]), a[href]',
  ) ?? []),
]

/** A new round mounts the controls anew, so the focus moves to the new one. Only a class can look just before that. */
export class KeepFocus extends Component<Props> {
  override getSnapshotBeforeUpdate(before: Props): Spot {
    const controls = before.round === this.props.round ? [] : controlsOf(this.props.form)
    const focused = document.activeElement as HTMLElement
    // Counted from the end, since the buttons are there and the rows above them may change.
    return controls.includes(focused)
      ? { id: focused.id, fromEnd: controls.indexOf(focused) - controls.length }
      : null
  }

  override componentDidUpdate(_props: Props, _state: unknown, spot: Spot): void {
    if (spot)
      (document.getElementById(spot.id) ?? controlsOf(this.props.form).at(spot.fromEnd))?.focus({
        preventScroll: true,
      })
  }

  override render = () => null
}
