import type { Handler, MiddlewareInit } from '../client/types.js'
import { headOf } from '../core/body/rebuild.js'
import { type Context, contextOf } from '../core/context.js'
import { isSafe } from '../core/http/methods.js'
import { withoutSecrets } from '../core/http/urls.js'
import { hasMethod } from './values.js'
import { adviceFor, warn } from './warn.js'

const OTHER_CHARSET =
  /^(text|[^;]*[/+](json|xml))[^;]*;.*charset *= *["']?(?!["']|utf-?8|(us-)?ascii)\w/i
/** Servers state this one by default, mostly for text that is plain ASCII. */
const LATIN_1 = /charset *= *["']?(iso-8859-1|latin-?1)\b/i
const UTF_8 = /charset *= *["']?utf-?8/i
const PAGE_START = /^\s*(<(!--.*?--|\?xml.*?)>\s*)?<(!doctype\s+html|html)\b/is
const SIGN_IN =
  /\/(wp-)?(log[-_]?(in|on|out)|sign[-_]?(in|out)|o?auth(orize)?|sso|sessions?(\/new|$))([./]|$)/i

export const typeOf = (response: Response): string =>
  headOf(response).headers.get('content-type') ?? ''

export const requestOf = (url: string, { method }: MiddlewareInit): string =>
  `${method} ${withoutSecrets(url)}`

const expectsPage = (url: string, { headers }: MiddlewareInit): boolean =>
  /html/i.test(headers.get('accept') ?? '') || /\.x?html?$/i.test(withoutSecrets(url))

/** A form is answered with a page, and so is a write that is redirected to what it has made. */
const checkPage = (url: string, init: MiddlewareInit, response: Response): void => {
  if (init.parse != null || expectsPage(url, init)) return
  if (init.method === 'GET') warn('htmlPage', requestOf(url, init))
  else if (!response.redirected && /json/i.test(init.headers.get('content-type') ?? ''))
    warn('pageForWrite', requestOf(url, init))
}

/** Text that declares UTF-8 is taken at its word: it may hold a U+FFFD of its own. */
const checkText = (data: unknown, type: string): void => {
  if (!UTF_8.test(type) && JSON.stringify(data)?.includes('\ufffd'))
    warn(OTHER_CHARSET.test(type) ? 'charset' : 'garbled')
}

const watchForNull =
  (handler: Handler): Handler =>
  async (data) => {
    const result = await handler(data)
    if (result === null && data !== null) warn('nullFromAfter')
    return result
  }

/**
 * Has the client show what it makes of the body. `init` is the call's own, so it may be changed.
 */
export const watchResult = (url: string, init: MiddlewareInit): void => {
  const context = contextOf(init) as Context
  const parse = context.parse as NonNullable<Context['parse']>
  context.parse = async (response, how) => {
    // The client's own error would name a minified variable.
    if (how && how !== 'json' && !hasMethod(response, how))
      throw TypeError(adviceFor('unknownParse'))
    const data = await parse(response, how).catch((error) => {
      if (error?.name === 'SyntaxError') warn('brokenJson', requestOf(url, init))
      throw error
    })
    const type = typeOf(response)
    if (how == null || how === 'text' || how === 'json') checkText(data, type)
    if (typeof data === 'string' && /html/i.test(type) && PAGE_START.test(data))
      checkPage(url, init, response)
    return data
  }
  if (Array.isArray(init.after)) init.after = init.after.map(watchForNull)
}

const bare = (url: string): string => url.replace(/^\w+:\/\/(www\.)?|\/$/g, '')

/**
 * Most redirects of a write lead to what it has made. Two kinds lose it: one to a sign-in page, and
 * one that only corrects the url, after which fetch sends a POST as a GET. No GET is answered 201.
 */
const isLost = (start: string, end: string, method: string, status: number): boolean =>
  (SIGN_IN.test(end) && !SIGN_IN.test(start)) ||
  (method === 'POST' && status === 200 && start !== end && bare(start) === bare(end))

export const checkRedirect = (url: string, init: MiddlewareInit, response: Response): void => {
  if (!response.ok || !response.redirected || isSafe(init.method) || init.redirect) return
  const end = withoutSecrets(response.url)
  if (isLost(withoutSecrets(url), end, init.method, response.status))
    warn('redirectedWrite', `${requestOf(url, init)} was redirected to ${end}`)
}

/** A mock that has only what the client reads is fine. */
export const isAnswer = (response: unknown): boolean =>
  ['text', 'json', 'blob', 'clone'].some((name) => hasMethod(response, name))

export const checkResponse = (url: string, init: MiddlewareInit, response: Response): void => {
  if (!isAnswer(response)) {
    warn('noResponse')
    return
  }
  const type = typeOf(response)
  const isReadAsText =
    !response.ok || init.parse === undefined || init.parse === 'text' || init.parse === 'json'
  if (isReadAsText && OTHER_CHARSET.test(type) && !LATIN_1.test(type)) warn('charset')
  checkRedirect(url, init, response)
}
