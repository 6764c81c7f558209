/**
 * What all requests share, such as the database or a mailer. Declare yours by augmenting this interface.
 *
 * @example
 * declare module 'cellway' {
 *   interface Services { mailer: Mailer }
 * }
 */
export interface Services {}

/** What differs from one request to the next, such as the viewer. Augment it like `Services`. */
export interface RequestValues {
  /** A BCP 47 tag. Forms read numbers and dates in it. */
  locale?: string
  /** Chooses among a cell's `variants`. */
  variant?: string
}

/** What every cell and every operation can read without being passed it. */
export interface Context extends Services, RequestValues {}
