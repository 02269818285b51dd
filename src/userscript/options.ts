import { contextOf } from '../client/context.js'
import { isGreasemonkey, type ManagerRequest } from './manager.js'

/** The manager's timer runs this much longer than ours, so that the call ends with our reason. */
const GRACE_MS = 100

/** Puts fetch's options in a manager's terms. Those that it lacks become `headers`. */
export const toManagerOptions = (init: RequestInit, headers: Headers): Partial<ManagerRequest> => {
  const { credentials, redirect, cache } = init
  const suggest = (name: string, value: string): void => {
    if (!headers.has(name)) headers.set(name, value)
  }
  // Greasemonkey has no `anonymous`. In Violentmonkey this same header would turn cookies on.
  if (credentials === 'omit' && isGreasemonkey()) suggest('cookie', '')
  // The browser's cache obeys these headers, whichever manager asks.
  const skipsCache = /^(no-store|no-cache|reload)$/.test(`${cache}`)
  if (skipsCache) {
    suggest('cache-control', cache === 'no-store' ? 'no-cache, no-store' : 'no-cache')
    suggest('pragma', 'no-cache')
  }
  const timeLeft = (contextOf(init)?.deadline ?? Infinity) - Date.now()

  return {
    ...(credentials === 'omit' && { anonymous: true }),
    ...(redirect && redirect !== 'follow' && { redirect }),
    ...(skipsCache && { nocache: true }),
    // Greasemonkey can't abort, and six requests that hang would block their host for good.
    ...(Number.isFinite(timeLeft) && { timeout: Math.max(timeLeft, 0) + GRACE_MS }),
  }
}
