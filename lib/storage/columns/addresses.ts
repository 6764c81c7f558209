import { type ColumnType, INVALID, order } from './column.ts'
import { acceptText } from './texts.ts'

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?!$)|$)){4}$/

/** An `inet`, or with `isNetwork` a `cidr`, which has no bits set after its mask. */
export const address = (isNetwork: boolean): ColumnType<string> => ({
  accept: acceptText,
  hasSpellings: true,
  keep(text) {
    const read = readAddress(text)
    if (!read) return INVALID
    const { host, bits, mask } = read
    if (isNetwork && bits.includes('1', mask)) return INVALID
    return isNetwork || mask < bits.length ? `${host}/${mask}` : host
  },
  compare: (a, b) => order(rankOf(a), rankOf(b)),
})

export const mac = (bytes: 6 | 8): ColumnType<string> => ({
  accept: acceptText,
  hasSpellings: true,
  keep(text) {
    if (!/^[\da-f]{2}([:.-]?[\da-f]{2})+$/i.test(text)) return INVALID
    const pairs: string[] = text.toLowerCase().match(/[\da-f]{2}/g) ?? []
    if (pairs.length === 6 && bytes === 8) pairs.splice(3, 0, 'ff', 'fe')
    return pairs.length === bytes ? pairs.join(':') : INVALID
  },
})

function rankOf(text: string): string {
  const { bits = '', mask = 0 } = readAddress(text) ?? {}
  return `${bits.length > 32 ? 6 : 4}${bits.slice(0, mask)} ${bits}`
}

function readAddress(text: string) {
  const [, given = '', length] = /^([\da-f:.]+)(?:\/(\d{1,3}))?$/i.exec(text) ?? []
  const read = IPV4.test(given) ? { host: given, bits: bitsOf(given.split('.'), 10, 8) } : readIpv6(given)
  const mask = Number(length ?? read?.bits.length)
  return read && mask <= read.bits.length ? { ...read, mask } : undefined
}

function readIpv6(text: string) {
  if (!URL.canParse(`http://[${text}]`)) return undefined
  const host = new URL(`http://[${text}]`).hostname.slice(1, -1)
  const [before = '', after = ''] = host.split('::').map((side) => bitsOf(side.match(/\w+/g) ?? [], 16, 16))
  const bits = before + after.padStart(128 - before.length, '0')
  // One that carries an IPv4 address ends as that is written.
  const carried = bits.slice(96).replace(/.{8}/g, (byte) => `.${parseInt(byte, 2)}`)
  return { host: /^::ffff:\w+:\w+$/.test(host) ? `::ffff:${carried.slice(1)}` : host, bits }
}

const bitsOf = (groups: string[], radix: number, width: number) =>
  groups.map((group) => parseInt(group, radix).toString(2).padStart(width, '0')).join('')
