import type { Middleware } from '../../client/types.js'
import { toUtf8Binary } from '../../core/binary.js'
import { check } from '../../core/check.js'
import { credentials, sendAuthorized } from './authorize.js'

/**
 * Sends a user's name and password with each request to the base's origin.
 *
 * @example
 * const api = fetcher(base, { use: [basic('ada', key)] })
 */
export const basic = (user: string, password: string): Middleware => {
  check(
    typeof user === 'string' && typeof password === 'string' && !user.includes(':'),
    'basic: user and password must be strings, and the user can hold no ":"',
  )
  const credential = `Basic ${btoa(toUtf8Binary(`${user}:${password}`))}`
  return credentials((url, init, next) => sendAuthorized(url, init, next, credential))
}
