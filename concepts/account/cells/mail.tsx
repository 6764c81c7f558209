import { cell } from 'cellway'
import type { CSSProperties } from 'react'

export interface Letter {
  subject: string
  text: string
  /** The words on the button. */
  action: string
  link: string
  note: string
}

// Inline, since mail programs drop style sheets.
const styles = {
  page: {
    maxWidth: 480,
    margin: '0 auto',
    padding: 24,
    background: '#fff',
    color: '#201c18',
    font: '16px/1.5 sans-serif',
  },
  title: { font: 'bold 24px Georgia, serif' },
  button: {
    display: 'inline-block',
    padding: '10px 18px',
    borderRadius: 8,
    background: '#a8391b',
    color: '#fff',
    fontWeight: 'bold',
    textDecoration: 'none',
  },
  note: { color: '#655d55', fontSize: 14 },
} satisfies Record<string, CSSProperties>

export const AccountMail = cell('account/mail', {
  show: ({ letter, username }: { letter: Letter; username: string | null }) => (
    <div lang="en" style={styles.page}>
      <h1 style={styles.title}>{letter.subject}</h1>
      <p>{username ? `Hello ${username},` : 'Hello,'}</p>
      <p>{letter.text}</p>
      <p>
        <a href={letter.link} style={styles.button}>
          {letter.action}
        </a>
      </p>
      <p style={styles.note}>{letter.note}</p>
    </div>
  ),
})
