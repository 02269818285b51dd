import { resolve, split } from '../client/address.js'
import type { MiddlewareInit, Next } from '../client/types.js'

/**
 * False when the caller set the header, or the request leaves the base's origin. `buildUrl` has the
 * same test of origins; as a shared function it would take the client over its ceiling.
 */
export const needsCredential = (url: string, { headers, base }: MiddlewareInit): boolean =>
  !headers.has('authorization') && split(resolve(url))[2] === split(resolve(base || url))[2]

/** Sends a copy of the request, so that an outer `retry` doesn't take the header for the caller's. */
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
