/** The words that few forms need. They are apart from `TEXT`, so that only those load them. */
export const MORE_TEXT = {
  next: 'Next',
  back: 'Back',
  step: 'Step {step} of {steps}',
  search: 'Search',
  searchFor: 'Search {label}',
  update: 'Update choices',
  found: 'Found: {count}',
  unsearched: 'The choices could not be loaded.',
  restored: 'What you entered earlier has been restored.',
  unsaved: 'Leave without saving your changes?',
}

/** One of those words in the form's language. */
export const moreText = (translated: Record<string, string>, key: keyof typeof MORE_TEXT) =>
  translated[MORE_TEXT[key]] ?? MORE_TEXT[key]
