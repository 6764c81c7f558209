export default function Done() {
  return <h1>Order done</h1>
}
