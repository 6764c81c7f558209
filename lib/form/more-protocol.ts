// What tags, searched choices and steps send. These are apart from the protocol, so that other forms do not load them.

/** Names an input for one more row, which counts only when it is filled in. */
export const SPARE = '$spare'
/** Names a field whose choices come from the server. */
export const CHOICES = '$choices'
/** Goes before such a field's name, to name the text that is searched for. */
export const SEARCH = '$search '
/** A button to another step: its number, and then the fields that must be valid first, as JSON. */
export const STEP = '$step'
/** The number of the step that is shown. */
export const AT = '$at'
