import type { Middleware } from '../client/types.js'
import { abortable } from '../shared/abortable.js'

/**
 * Rejects with a `TimeoutError` after `ms`, and covers reading the body too.
 * Inside `retry` it limits each attempt; outside it is a deadline for them all.
 */
export const timeout =
  (ms: number): Middleware =>
  (url, init, next) => {
    // This timer keeps no process alive, so it can run on while the body is read.
    const timer = AbortSignal.timeout(ms)
    // Without a listener, Node may collect a timer that only `AbortSignal.any` holds.
    timer.addEventListener('abort', () => {})
    const signal = AbortSignal.any([init.signal ?? timer, timer])
    return abortable(next(url, { ...init, signal }), signal)
  }
