export interface Message {
  to: string
  subject: string
  html: string
  text: string
  /** What the reader is asked to open. The outbox prints it. */
  link?: string
}

export interface Mailer {
  /** False when mail only goes to the outbox, so that pages can say where to look. */
  delivers: boolean
  send(message: Message): Promise<void>
}
