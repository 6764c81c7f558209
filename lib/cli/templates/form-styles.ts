/** The part of the stylesheet for Steps, Tags and searched choices. */
export const FORM_EXTRAS = `.cw-steps,
.cw-step-buttons,
.cw-tag-entry,
.cw-tags ul {
  display: flex;
  gap: 0.5rem;
  margin: 0;
  padding: 0;
  list-style: none;
}

.cw-steps li {
  flex: 1;
  padding-top: 0.375rem;
  border-top: 3px solid #8886;
}

.cw-steps [aria-current] {
  border-color: currentColor;
  font-weight: 600;
}

.cw-step,
.cw-tags {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
  outline: 0;
}

.cw-step:not([hidden]) {
  display: grid;
  gap: 1rem;
}

.cw-step > legend {
  margin-bottom: 1rem;
  font-size: 1.25rem;
}

.cw-step > legend small {
  display: block;
  font-size: 0.875rem;
  font-weight: 400;
}

.cw-tags ul {
  flex-wrap: wrap;
}

.cw-tags li {
  padding-inline: 0.75rem 0.25rem;
  border: 1px solid #888;
  border-radius: 1rem;
  overflow-wrap: anywhere;
}

.cw-form .cw-tags li button {
  min-width: 1.5rem;
  padding: 0;
  border: 0;
}

.cw-tag-entry {
  width: 100%;
}

.cw-tag-entry button {
  flex: none;
}

/* A searched choice is a search box over a select, and a line that counts the results. */
.cw-field > [type='search'] {
  font-size: 0.875rem;
}

.cw-field select:not([multiple]) option {
  background: Canvas;
  color: CanvasText;
}

.cw-field ::file-selector-button {
  margin-inline-end: 0.75rem;
  font-weight: 600;
}

.cw-hint {
  font-size: 0.875rem;
}
`
