export const instant = false

export default async function Saved({ searchParams }) {
  return <pre>{(await searchParams).json}</pre>
}
