/** The words of steps and searches. They are apart from `TEXT`, so that only a form with those loads them. */
export const MORE_TEXT = {
  next: 'Next',
  back: 'Back',
  step: 'Step {step} of {steps}',
  search: 'Search',
  searchFor: 'Search {label}',
  update: 'Update choices',
  found: 'Found: {count}',
  unsearched: 'The choices could not be loaded.',
}
