export default function Page() {
  return <h1>Never shown</h1>
}
