import { type Context, contextOf } from '../client/context.js'
import type { Handler, MiddlewareInit } from '../client/types.js'
import { headOf } from '../core/body/rebuild.js'
import { isSafe } from '../core/http/methods.js'
import { withoutSecrets } from '../core/http/urls.js'
import { hasMethod } from './values.js'
import { adviceFor, warn } from './warn.js'

const OTHER_CHARSET =
  /^(text|[^;]*[/+](json|xml))[^;]*;.*charset *= *["']?(?!["']|utf-?8|(us-)?ascii)\w/i
const PAGE_START = /^\s*(<!--.*?-->\s*)?<(!doctype\s+html|html)\b/is

const typeOf = (response: Response): string => headOf(response).headers.get('content-type') ?? ''

const requestOf = (url: string, { method }: MiddlewareInit): string =>
  `${method} ${withoutSecrets(url)}`

const expectsPage = (url: string, { method, headers }: MiddlewareInit): boolean =>
  method !== 'GET' ||
  /html/i.test(headers.get('accept') ?? '') ||
  /\.x?html?$/i.test(withoutSecrets(url))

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
    const isDecoded = how == null || how === 'text' || how === 'json'
    if (
      isDecoded &&
      JSON.stringify(data)?.includes('\ufffd') &&
      !OTHER_CHARSET.test(typeOf(response))
    )
      warn('garbled')
    const isPage =
      typeof data === 'string' && /html/i.test(typeOf(response)) && PAGE_START.test(data)
    if (isPage && how == null && !expectsPage(url, init)) warn('htmlPage', requestOf(url, init))
    return data
  }
  if (Array.isArray(init.after)) init.after = init.after.map(watchForNull)
}

/** A redirect from `/orders` to `/orders/7` is how a server shows what it has made. */
const leadsToItem = (url: string, end: string): boolean => {
  const collection = withoutSecrets(url).replace(/\/*$/, '/')
  return end.startsWith(collection) && end !== collection
}

export const checkResponse = (url: string, init: MiddlewareInit, response: Response): void => {
  // A mock that has only what the client reads is fine.
  if (!['text', 'json', 'blob', 'clone'].some((name) => hasMethod(response, name))) {
    warn('noResponse')
    return
  }
  const isReadAsText =
    !response.ok || init.parse === undefined || init.parse === 'text' || init.parse === 'json'
  if (isReadAsText && OTHER_CHARSET.test(typeOf(response))) warn('charset')

  if (!response.ok || !response.redirected || isSafe(init.method) || init.redirect) return
  const end = withoutSecrets(response.url)
  if (end !== withoutSecrets(url) && !leadsToItem(url, end))
    warn('redirectedWrite', `${requestOf(url, init)} was redirected to ${end}`)
}
