import { BlockList, isIP, isIPv6 } from 'node:net'
import { onRequest } from './server/on-request'

const LOOPBACK = ['127.0.0.0/8', '::1']
const PRIVATE = [
  '10.0.0.0/8',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '100.64.0.0/10',
  '169.254.0.0/16',
  'fc00::/7',
]

/**
 * The visitor's address, from `X-Forwarded-For`. Each proxy appends its caller, so the header is read from the end,
 * up to the first entry that is not one of our own proxies. The visitor may have written whatever stands before it.
 */
export function visitorAddress(forwardedFor: string | null, proxies: readonly string[] = PRIVATE) {
  const trusted = rangesOf([...LOOPBACK, ...proxies])
  const hops = forwardedFor?.split(',').map(bare) ?? []
  const address = hops.findLast((hop) => !isIP(hop) || !trusted.check(hop, familyOf(hop))) ?? hops[0]
  return address && isIPv6(address) ? networkOf(address) : address
}

/** Next writes the caller's address only into a header that is absent, so with no proxy a visitor could pick theirs. */
export function appendCallerAddress(): void {
  onRequest(({ request: { headers, socket } }) => {
    headers['x-forwarded-for'] = [headers['x-forwarded-for'], socket.remoteAddress ?? 'unknown']
      .filter(Boolean)
      .join(', ')
  })
}

const familyOf = (address: string) => (isIPv6(address) ? 'ipv6' : 'ipv4')

function rangesOf(ranges: readonly string[]): BlockList {
  const list = new BlockList()
  for (const [address = '', bits] of ranges.map((range) => range.split('/'))) {
    if (bits) list.addSubnet(address, Number(bits), familyOf(address))
    else list.addAddress(address, familyOf(address))
  }
  return list
}

/** Without the port that some proxies add, or the prefix that makes IPv6 of an IPv4 address. */
const bare = (hop: string) =>
  hop
    .trim()
    .replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2')
    .replace(/^::ffff:(?=[\d.]+$)/i, '')

/** One household has a whole /64, and may use another address in it for each request. */
function networkOf(address: string): string {
  const [head = [], tail = []] = address.split('::').map((side) => side.match(/[^:]+/g) ?? [])
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail]
  return `${groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':')}::/64`
}
