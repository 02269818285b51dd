import type { Middleware, MiddlewareInit } from '../client/types.js'
import { check, checkOptions } from '../core/check.js'
import { isSafe } from '../core/http/methods.js'
import { shareable } from '../core/shareable.js'

export interface XsrfOptions {
  /** The name of the cookie that holds the token. */
  cookie?: string | undefined
  /** The name of the `<meta>` that holds it. */
  meta?: string | undefined
  /** The name of the form field that holds it. */
  field?: string | undefined
  /** The header to send it in. Default: that of the convention that it resembles. */
  header?: string | undefined
  /** Origins that get the token besides the page's own, such as `https://api.example.com`. */
  origins?: readonly string[] | undefined
}

const CONVENTIONS: (XsrfOptions & { header: string })[] = [
  // Angular and Laravel
  { cookie: 'XSRF-TOKEN', header: 'x-xsrf-token' },
  // Django, whose cookie may be hidden from scripts
  { cookie: 'csrftoken', field: 'csrfmiddlewaretoken', header: 'x-csrftoken' },
  // Tornado and Jupyter
  { cookie: '_xsrf', header: 'x-xsrftoken' },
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

/**
 * Laravel has a `<meta>` like that of Rails, and reads its header before the cookie's. But only the
 * cookie changes at a sign-in with no reload. Rails always writes `csrf-param` beside its own.
 */
const isOutdated = ({ meta }: XsrfOptions): boolean =>
  !!meta && !!readCookie('XSRF-TOKEN') && !readElement('csrf-param', 'meta', 'content')

/** The options that keep a redirect from taking the token to another origin. */
const confine = (init: MiddlewareInit, isOwn: boolean): RequestInit =>
  isOwn
    ? // In this mode, Firefox sends `Origin: null` from a page whose policy is `no-referrer`.
      { mode: init.mode ?? 'same-origin', referrerPolicy: init.referrerPolicy || 'same-origin' }
    : { redirect: init.redirect ?? 'error' }

/**
 * Finds the page's CSRF token, and sends it with each write to the page's own origin.
 *
 * @example
 * const site = fetcher('/api', { use: [xsrf()] })
 */
export const xsrf = (options: XsrfOptions = {}): Middleware => {
  checkOptions('xsrf', options)
  const { origins = [], ...names } = options
  check(
    Array.isArray(origins) && origins.every((each) => /^https?:\/\/[^/?#*@\s]+\/?$/i.test(each)),
    "xsrf: origins must be a list such as ['https://api.example.com']",
  )
  check(
    Object.entries(names).every(
      ([name, value]) =>
        /^(cookie|meta|field|header)$/.test(name) && /string|undefined/.test(typeof value),
    ),
    'xsrf: the options are cookie, meta, field and header, each a name, and origins',
  )
  const { cookie, meta, field, header } = names
  const isNamed = cookie || meta || field
  const conventions = isNamed
    ? [
        {
          ...names,
          header: header ?? (cookie ? 'x-xsrf-token' : meta ? 'x-csrf-token' : 'x-csrftoken'),
        },
      ]
    : CONVENTIONS.map((each) => ({ ...each, header: header ?? each.header }))

  // It is safe to mark, because `cache` and `dedupe` share only reads, and this changes only
  // writes.
  return shareable<Middleware>((url, init, next) => {
    if (isSafe(init.method) || !globalThis.document) return next(url, init)
    const { origin } = new URL(url, document.baseURI)
    const isOwn = origin !== 'null' && origin === document.location.origin
    if (!isOwn && !origins.some((each) => new URL(each).origin === origin)) return next(url, init)

    const headers = new Headers(init.headers)
    let isAdded = false
    for (const convention of conventions) {
      if (!isNamed && isOutdated(convention)) continue
      const token = !headers.has(convention.header) && readToken(convention)
      if (!token) continue
      headers.set(convention.header, token)
      isAdded = true
    }
    return next(url, isAdded ? { ...init, ...confine(init, isOwn), headers } : init)
  })
}
