import { FORM_EXTRAS } from './form-styles.ts'

export const STYLES = `/* A plain start for the components of cellway/ui, which ship no CSS. This file is yours to change. */

.cw-page {
  display: grid;
  gap: 1.25rem;
  box-sizing: border-box;
  width: min(100%, 52rem);
  margin-inline: auto;
  padding: 2rem 1rem;
}

.cw-narrow {
  width: min(100%, 28rem);
}

.cw-picture {
  max-width: 100%;
  height: auto;
  border-radius: 0.375rem;
}

.cw-page h1 {
  margin: 0;
  font-size: 1.75rem;
  font-weight: 600;
  overflow-wrap: anywhere;
}

.cw-page a {
  color: inherit;
  text-decoration: underline;
}

.cw-action,
.cw-menu,
.cw-search,
.cw-options,
.cw-row-buttons,
.cw-pagination,
.cw-pagination ol {
  display: flex;
  flex-wrap: wrap;
  gap: 0.75rem;
  align-items: center;
  margin: 0;
  padding: 0;
  list-style: none;
}

.cw-pagination [aria-current] {
  font-weight: 700;
}

.cw-form:not(.cw-confirm),
.cw-group,
.cw-rows,
.cw-row,
.cw-description {
  display: grid;
  gap: 1rem;
  margin: 0;
}

.cw-group,
.cw-rows,
.cw-row {
  padding: 1rem;
  border: 1px solid #8886;
  border-radius: 0.5rem;
}

.cw-field {
  display: grid;
  gap: 0.25rem;
  justify-items: start;
}

:is(.cw-form, .cw-search, .cw-action) :is(input:not([type='checkbox'], [type='radio']), select, textarea, button) {
  box-sizing: border-box;
  padding: 0.5rem 0.75rem;
  border: 1px solid #888;
  border-radius: 0.375rem;
  background: none;
  color: inherit;
  font: inherit;
}

.cw-field :is(input:not([type='checkbox'], [type='radio']), select, textarea) {
  width: 100%;
}

.cw-submit,
.cw-add {
  justify-self: start;
}

.cw-field label,
.cw-form legend,
.cw-submit,
.cw-description dt,
.cw-table th {
  font-weight: 600;
}

.cw-hint,
.cw-error,
.cw-notice,
.cw-description dd {
  margin: 0;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

.cw-error,
.cw-summary {
  color: color-mix(in srgb, #e11d48 70%, currentColor);
}

.cw-table {
  overflow-x: auto;
}

.cw-table table {
  width: 100%;
  border-collapse: collapse;
}

.cw-table :is(th, td) {
  padding: 0.5rem 0.75rem 0.5rem 0;
  border-bottom: 1px solid #8886;
  text-align: start;
}

.cw-confirm [popover] {
  margin: auto;
  padding: 1.5rem;
  border: 1px solid #888;
  border-radius: 0.5rem;
}

.cw-confirm [popover] button {
  margin: 1rem 0.5rem 0 0;
}

.cw-flash p {
  position: fixed;
  inset: auto 1rem 1rem auto;
  padding: 0.75rem 1rem;
  border-radius: 0.375rem;
  background: #166534;
  color: white;
}

${FORM_EXTRAS}`
