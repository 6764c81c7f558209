/** The form's own words. Each is also the key of its translation. */
export const TEXT = {
  save: 'Save',
  choose: 'Choose…',
  add: 'Add {row}',
  remove: 'Remove {row}',
  up: 'Move {row} up',
  down: 'Move {row} down',
  problem: 'There is a problem',
  unsent: 'The server could not be reached. What you entered is still here.',
  outdated: 'This site was updated while the page was open. Reload it, and what you entered will be kept.',
  retry: 'Try again',
  reload: 'Reload',
  tooLarge: 'is too large to send',
}
