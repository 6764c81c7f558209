/** Wider than zod's own pattern, which refuses `a&b@example.com` and `a@münchen.example`. */
export const EMAIL_PATTERN =
  /^[\p{L}\p{M}\d!#$%&'*+/=?^_`{|}~-]+(\.[\p{L}\p{M}\d!#$%&'*+/=?^_`{|}~-]+)*@([\p{L}\d][\p{L}\p{M}\d-]*\.)+\p{L}[\p{L}\p{M}\d-]+$/u

/**
 * The one spelling that an address is stored and looked up in: lower case, with its domain in ASCII. Chrome's
 * e-mail input sends `xn--mnchen-3ya` for "münchen", where other browsers and the login's text input do not.
 */
export function canonicalEmail(typed: string): string {
  const address = typed.toLowerCase().normalize()
  const [name, domain = ''] = address.split('@')
  const isInternational = address.length <= 254 && /[^ -~]/.test(domain) && EMAIL_PATTERN.test(address)
  const url = `https://${domain}`
  return isInternational && URL.canParse(url) ? `${name}@${new URL(url).hostname}` : address
}
