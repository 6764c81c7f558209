import { noticeFor } from '../refusal/notice.ts'

const STYLE = 'max-width:36rem;margin:3rem auto;padding:0 1rem;font:1rem/1.5 system-ui,sans-serif'

/** The HTML of a notice that needs nothing of the app, whose layout may be what failed. */
export function blankPageNotice(status: number, basePath: string, acceptLanguage = ''): string {
  const locale = /^[a-z]+(-[a-z]+)*/i.exec(acceptLanguage)?.[0]
  const { title, text, links } = noticeFor(status, { home: basePath || '/', locale })
  const anchors = links.map(({ href, label }) => `<p><a href="${escape(href)}">${escape(label)}</a></p>`)
  return `<main style="${STYLE}"><h1>${escape(title)}</h1><p>${escape(text)}</p>${anchors.join('')}</main>`
}

const escape = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)
