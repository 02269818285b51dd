import type { Middleware } from '../client/types.js'
import { type Context, contextOf } from '../core/context.js'

/**
 * Makes the client decode a response as its type describes it: text stays text even if it looks
 * like JSON, and no content is `undefined`.
 */
export const asDescribed: Middleware = (url, init, next) => {
  const context = contextOf(init) as Context
  const parse = context.parse as NonNullable<Context['parse']>
  context.parse = async (response, how) => {
    const type = new Headers(response.headers).get('content-type') || ''
    if (how != null || /\bjson/i.test(type)) return parse(response, how)
    // SvelteKit hydrates from a response that it makes of a string, whose type then says nothing.
    const isText = /^text/i.test(type) && (response.url || type !== 'text/plain;charset=UTF-8')
    const data = await parse(response, isText ? 'text' : how)
    // Only a 200 is taken for an empty text or an empty file.
    const isEmpty = data === '' || (type && (data as Blob)?.size === 0)
    return isEmpty && (response.status !== 200 || init.method === 'HEAD') ? undefined : data
  }
  return next(url, init)
}
