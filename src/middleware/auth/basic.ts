import type { Middleware } from '../../client/types.js'
import { toUtf8Binary } from '../../core/binary.js'
import { check } from '../../core/check.js'
import { credentials, sendAuthorized } from './authorize.js'

/** Adds Basic credentials, as UTF-8, to requests that stay on the base's origin. */
export const basic = (user: string, password: string): Middleware => {
  check(
    typeof user === 'string' && typeof password === 'string' && !user.includes(':'),
    'basic: user and password must be strings, and the user can hold no ":"',
  )
  const credential = `Basic ${btoa(toUtf8Binary(`${user}:${password}`))}`
  return credentials((url, init, next) => sendAuthorized(url, init, next, credential))
}
