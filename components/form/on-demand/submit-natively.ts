/** React would run the form's action for this button. It leaves one alone that it does not know, and that has an address. */
export function submitNatively(form: HTMLFormElement, button: HTMLElement): void {
  const twin = Object.assign(button.cloneNode() as HTMLButtonElement, {
    formAction: location.href,
    hidden: true,
  })
  // A form cannot be submitted while its submit event is still under way.
  setTimeout(() => {
    form.append(twin)
    form.requestSubmit(twin)
    twin.remove()
  })
}
