import type { Middleware } from '../client/types.js'
import { check, checkOptions } from '../shared/check.js'
import { isSafe } from '../shared/methods.js'
import { shareable } from '../shared/shareable.js'

export interface XsrfOptions {
  /** The name of the cookie that holds the token. */
  cookie?: string
  /** The name of the `<meta>` that holds it. */
  meta?: string
  /** The name of the form field that holds it. */
  field?: string
  /** The header to send it in. Default: that of the convention that it resembles. */
  header?: string
}

const CONVENTIONS: (XsrfOptions & { header: string })[] = [
  // Angular and Laravel
  { cookie: 'XSRF-TOKEN', header: 'x-xsrf-token' },
  // Django, whose cookie may be hidden from scripts
  { cookie: 'csrftoken', field: 'csrfmiddlewaretoken', header: 'x-csrftoken' },
  // Rails
  { meta: 'csrf-token', header: 'x-csrf-token' },
]

const readCookie = (name: string): string | undefined => {
  const value = document.cookie
    .split('; ')
    .find((pair) => pair.startsWith(`${name}=`))
    ?.slice(name.length + 1)
  try {
    return value && decodeURIComponent(value)
  } catch {
    return value
  }
}

const readElement = (name: string, tag: string, attribute: string): string | null | undefined =>
  [...document.getElementsByName(name)]
    .find(({ localName }) => localName === tag)
    ?.getAttribute(attribute)

const readToken = ({ cookie, meta, field }: XsrfOptions): string | null | undefined =>
  (cookie && readCookie(cookie)) ||
  (meta && readElement(meta, 'meta', 'content')) ||
  (field && readElement(field, 'input', 'value'))

/** Copies the page's anti-forgery token to each write that goes to the page's own origin. */
export const xsrf = (options: XsrfOptions = {}): Middleware => {
  checkOptions('xsrf', options)
  check(
    Object.entries(options).every(
      ([name, value]) =>
        /^(cookie|meta|field|header)$/.test(name) && /string|undefined/.test(typeof value),
    ),
    'xsrf: the options are cookie, meta, field and header, each a name',
  )
  const { cookie, meta, field, header } = options
  const conventions =
    cookie || meta || field
      ? [
          {
            ...options,
            header: header ?? (cookie ? 'x-xsrf-token' : meta ? 'x-csrf-token' : 'x-csrftoken'),
          },
        ]
      : CONVENTIONS.map((each) => ({ ...each, header: header ?? each.header }))

  // Only reads are shared, and this leaves those alone.
  return shareable<Middleware>((url, init, next) => {
    if (isSafe(init.method) || !globalThis.document) return next(url, init)
    const { origin } = new URL(url, document.baseURI)
    if (origin === 'null' || origin !== document.location.origin) return next(url, init)

    const headers = new Headers(init.headers)
    let isAdded = false
    for (const convention of conventions) {
      const token = !headers.has(convention.header) && readToken(convention)
      if (!token) continue
      headers.set(convention.header, token)
      isAdded = true
    }
    // The mode keeps a redirect from taking the token to another origin.
    return next(url, isAdded ? { mode: 'same-origin', ...init, headers } : init)
  })
}
