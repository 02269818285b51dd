import type { Middleware, MiddlewareInit, Next } from '../../client/types.js'
import { isHomeHoweverSpelt } from '../../core/http/origins.js'
import { replaceable } from '../../core/precedence.js'

/**
 * A layer that runs `authorize`, unless the caller set the header or the request leaves the base's
 * origin.
 */
export const credentials = (authorize: Middleware): Middleware =>
  replaceable({ role: 'credentials' }, (url, init, next) =>
    !init.headers.has('authorization') && isHomeHoweverSpelt(url, init.base)
      ? authorize(url, init, next)
      : next(url, init),
  )

/**
 * The headers are copied. Otherwise an outer `retry` would come back with this header set, and it
 * would be taken for the caller's own.
 */
export const sendAuthorized = (
  url: string,
  init: MiddlewareInit,
  next: Next,
  credential: string | undefined,
): Promise<Response> => {
  const headers = new Headers(init.headers)
  if (credential) {
    // The platform's own error would quote the secret.
    if (/[^ -~]/.test(credential)) throw new TypeError('A token must be printable ASCII')
    headers.set('authorization', credential)
  }
  return next(url, { ...init, headers })
}
