const PALETTES = [
  ['#1d3557', '#e63946', '#f1dfc0'],
  ['#f4ead5', '#d1603d', '#27474e'],
  ['#21352b', '#d9a441', '#9fc2a5'],
  ['#e9b44c', '#9b2915', '#1c110a'],
  ['#3d2c4d', '#f08a7a', '#f6d8ae'],
  ['#cfe0dc', '#1f6f78', '#f2a65a'],
  ['#8c2f39', '#f4b9a1', '#2b1a22'],
  ['#14171f', '#5b8def', '#e8e4da'],
  ['#e7c8c0', '#52433d', '#c8452d'],
  ['#0f6b5c', '#f3e9d2', '#f0803c'],
  ['#d8572a', '#fbe3b8', '#38220f'],
] as const

interface Inks {
  main: string
  second: string
  /** From 0 to 1. It moves the shapes about, so that two covers of one pattern differ. */
  shift: number
}

const steps = (count: number) => Array.from({ length: count }, (_, step) => step)

const PATTERNS = [
  ({ main, second, shift }: Inks) =>
    steps(5).map((ring) => (
      <circle key={ring} cx={25 + shift * 50} cy={62} r={56 - ring * 12} fill={ring % 2 ? second : main} />
    )),
  ({ main, second, shift }: Inks) => (
    <>
      <circle cx={30 + shift * 40} cy={46} r={26} fill={main} />
      {steps(5).map((line) => (
        <rect key={line} y={56 + line * 9.5} width={100} height={2 + line} fill={second} />
      ))}
    </>
  ),
  ({ main, second, shift }: Inks) =>
    steps(7).map((bar) => {
      const height = 22 + ((Math.round(shift * 100) * (bar + 2) + bar * bar * 17) % 52)
      const fill = bar % 3 ? main : second
      return (
        <rect key={bar} x={13 + bar * 11} y={50 - height / 2} width={8} height={height} rx={4} fill={fill} />
      )
    }),
  ({ main, second, shift }: Inks) => (
    <>
      <circle cx={78 - shift * 50} cy={26} r={12} fill={second} />
      <path d={`M-10 100L${25 + shift * 40} 34L110 100Z`} fill={main} />
      <path d={`M20 100L${85 - shift * 20} 58L130 100Z`} fill={second} />
    </>
  ),
  ({ main, second, shift }: Inks) =>
    steps(4).map((tile) => {
      const turn = 90 * ((Math.round(shift * 255) >> (tile * 2)) & 3)
      const place = `translate(${(tile % 2) * 50} ${tile > 1 ? 50 : 0}) rotate(${turn} 25 25)`
      return (
        <path key={tile} d="M0 0H50A50 50 0 0 1 0 50Z" transform={place} fill={tile % 3 ? second : main} />
      )
    }),
]

/** Cover art made from a text. The same text always gives the same picture. */
export function Artwork({ seed, className }: { seed: string; className?: string }) {
  const number = hash(seed)
  const [ground, main, second] = PALETTES[number % PALETTES.length] ?? PALETTES[0]
  const pattern = PATTERNS[(number >>> 10) % PATTERNS.length]
  return (
    <svg className={className} viewBox="0 0 100 100" aria-hidden="true">
      <rect width={100} height={100} fill={ground} />
      {pattern?.({ main, second, shift: ((number >>> 16) % 65) / 64 })}
    </svg>
  )
}

/** FNV-1a. */
function hash(text: string): number {
  let number = 0x811c9dc5
  for (const character of text) number = Math.imul(number ^ (character.codePointAt(0) ?? 0), 0x01000193)
  return number >>> 0
}
