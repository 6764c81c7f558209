import { camelize, pluralize, singularize, underscore } from 'inflection'
import { Refusal } from './refusal.ts'

/** Splits `admin/BlogPost` into `admin` and `blog-post`, and refuses what cannot name a folder and a variable. */
export function segmentsOf(name: string, namespace?: string): string[] {
  const path = namespace === undefined ? name : `${namespace}/${name}`
  return path.split('/').map((segment) => {
    if (/^[a-z][a-z\d]{0,39}([-_][a-z\d]+)*$/i.test(segment)) return snake(segment).replaceAll('_', '-')
    throw new Refusal(
      `"${path}" is not a usable name. Start with a letter, and go on with ASCII letters, digits or "-", ` +
        'as in song, blog-post or admin/song.',
    )
  })
}

export const snake = (text: string) =>
  underscore(
    text.replace(/[A-Z]{2,}(?![a-z])/g, (capitals) => capitals[0] + capitals.slice(1).toLowerCase()),
  ).replace(/[-_]+/g, '_')
export const pascal = (...words: string[]) => camelize(words.map(snake).join('_'))
export const camel = (...words: string[]) => camelize(words.map(snake).join('_'), true)

/** A concept is named in the singular, whichever way it was typed. */
export function conceptSegments(name: string, namespace?: string): string[] {
  const segments = segmentsOf(name, namespace)
  const last = segments.at(-1) as string
  // Only a clear plural is taken for one, since the rules make "datum" of "data" and "bonu" of "bonus".
  const isPlural = /([^siu]s|people|children)$/.test(last) && inflect(last, pluralize) === last
  return segments.with(-1, isPlural ? inflect(last, singularize) : last)
}

// What generated files import or use, beside the model's own type.
const TAKEN_TYPES =
  /^(Page|Pagination|Model|Contract|Table|Form|FormAction|Flash|FinderSource|Repository|Services|Date|Meta|Story|Props|Promise|Partial|String|Object|Link|Field|Picture|Submit|UploadedImage)$/

export type Names = ReturnType<typeof namesOf>

/** Every spelling of a concept's name. The examples are those of `admin/blog-post`. */
export function namesOf(segments: string[]) {
  const namespace = segments.slice(0, -1)
  const singular = segments.at(-1) as string
  const plural = inflect(singular, pluralize)
  const One = pascal(...segments)
  return {
    /** admin/blog-post */
    path: segments.join('/'),
    /** /admin/blog-posts */
    address: `/${[...namespace, plural].join('/')}`,
    /** AdminBlogPost, AdminBlogPosts, adminBlogPost and adminBlogPosts */
    One,
    Many: pascal(...namespace, plural),
    one: camel(...segments),
    many: camel(...namespace, plural),
    /** The model's type. */
    Type: TAKEN_TYPES.test(One) ? `${One}Record` : One,
    /** admin_blog_posts */
    table: snake([...namespace, plural].join('_')),
    /** blogPostId */
    key: camel(singular, 'id'),
    /** blog post, blog posts */
    word: singular.replaceAll('-', ' '),
    words: plural.replaceAll('-', ' '),
  }
}

/** Only the last word changes, so that "sales-person" finds its irregular plural. */
const inflect = (name: string, change: (word: string) => string) =>
  name.replace(/[^-]+$/, (word) => change(word))
