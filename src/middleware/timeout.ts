import type { Middleware, MiddlewareInit, Next } from '../client/types.js'
import { abortable } from '../shared/abortable.js'
import { withReason } from '../shared/body/with-reason.js'
import { check, isAmount } from '../shared/check.js'
import { DEADLINE, deadlineOf } from '../shared/deadline.js'
import { shareable } from '../shared/shareable.js'
import { LONGEST_MS } from '../shared/sleep.js'

const LIMIT = /* @__PURE__ */ Symbol.for('fetchlet.limit')
const limitOf = (middleware: object): number => (middleware as { [LIMIT]?: number })[LIMIT] ?? 0

/**
 * Rejects with a `TimeoutError` after `ms`, and covers reading the body too.
 * Inside `retry` it limits each attempt; outside it is a deadline for them all.
 * A longer one in a call's `use` raises the client's for that call.
 */
export const timeout = (ms: number): Middleware => {
  check(isAmount(ms), 'timeout: expected a number of ms, or Infinity')

  async function layer(
    this: unknown,
    url: string,
    init: MiddlewareInit,
    next: Next,
  ): Promise<Response> {
    // `init.use` is the call's list if it has one, and `this` is set when the client runs this layer.
    const ofCall = this && !init.use?.includes(layer) ? (init.use ?? []) : []
    const limit = Math.ceil(Math.max(ms, ...ofCall.map(limitOf)))
    if (limit > LONGEST_MS) return next(url, init)

    // This timer keeps no process alive, so it can run on while the body is read.
    const timer = AbortSignal.timeout(limit)
    // Without a listener, Node may collect a timer that only `AbortSignal.any` holds.
    timer.addEventListener('abort', () => {})
    const signal = AbortSignal.any([init.signal ?? timer, timer])
    const timed = { ...init, signal, [DEADLINE]: Math.min(deadlineOf(init), Date.now() + limit) }
    return withReason(await abortable(next(url, timed), signal), signal)
  }
  return shareable(Object.assign(layer, { [LIMIT]: ms }))
}
