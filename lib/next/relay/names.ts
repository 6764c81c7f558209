/** Where an app serves `formRelay`. */
export const RELAY_PATH = '/form-relay'

/** The header on what the relay sends to a page, which keeps it from being rewritten to the relay again. */
export const RELAYED = 'cellway-relayed'
