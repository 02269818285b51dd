import type { Middleware } from '../client/types.js'
import { needsCredential, sendAuthorized } from '../shared/authorize.js'
import { toBase64 } from '../shared/base64.js'

/** Adds Basic credentials, as UTF-8, to requests that stay on the base's origin. */
export const basic = (user: string, password: string): Middleware => {
  if (typeof user !== 'string' || typeof password !== 'string' || user.includes(':')) {
    throw new TypeError('basic: user and password must be strings, and the user can hold no ":"')
  }
  const credential = `Basic ${toBase64(new TextEncoder().encode(`${user}:${password}`))}`
  return (url, init, next) =>
    needsCredential(url, init) ? sendAuthorized(url, init, next, credential) : next(url, init)
}
