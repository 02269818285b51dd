import { resolve, split } from '../client/address.js'
import type { Middleware, MiddlewareInit, Next } from '../client/types.js'

/**
 * A cache that stands outside `bearer` or `basic` can't see whose request it holds. So it leaves
 * itself here, and they send the request through it again once the credential is on.
 */
export interface AuthorizedInit extends MiddlewareInit {
  whenAuthorized?: Middleware | undefined
}

/**
 * False when the caller set the header, or the request leaves the base's origin. The origin rule is
 * the one in fetcher.ts, repeated because sharing it takes the client over its ceiling.
 */
export const needsCredential = (url: string, { headers, base }: MiddlewareInit): boolean =>
  !headers.has('authorization') && split(resolve(url))[2] === split(resolve(base || url))[2]

/** Sends a copy of the request, so that an outer `retry` doesn't take the header for the caller's. */
export const sendAuthorized = (
  url: string,
  { whenAuthorized, ...init }: AuthorizedInit,
  next: Next,
  credential: string | undefined,
): Promise<Response> => {
  init.headers = new Headers(init.headers)
  if (credential) {
    // The platform's own error would quote the secret.
    if (/[^ -~]/.test(credential)) throw new TypeError('A token must be printable ASCII')
    init.headers.set('authorization', credential)
  }
  return whenAuthorized ? whenAuthorized(url, init, next) : next(url, init)
}
