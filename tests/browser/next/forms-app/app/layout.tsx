export const metadata = { title: 'Forms', icons: 'data:,' }

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <main>
          <h1>Forms</h1>
          {children}
        </main>
      </body>
    </html>
  )
}
