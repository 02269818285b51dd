import type { Middleware } from '../client/types.js'
import { namedError } from '../core/abort.js'
import { withoutSecrets } from '../core/http/urls.js'
import { startTimer } from './timer.js'

/**
 * Aborts a request with a `TimeoutError` after `ms`, also while its body is read.
 * Inside `retry` it limits each attempt; outside it is a deadline for them all.
 */
export const timeout =
  (ms: number): Middleware =>
  async (url, init, next) => {
    const controller = new AbortController()
    let failure: unknown
    const abort = (reason: unknown): void => {
      failure = reason
      controller.abort(reason)
    }
    const expire = (): void =>
      abort(
        namedError(
          `${init.method} ${withoutSecrets(url)} timed out after ${ms} ms`,
          'TimeoutError',
        ),
      )
    // Nothing here sees the body end, so the timer runs on after the call.
    const timer = startTimer(ms, init.signal, expire, abort)
    try {
      return await next(url, { ...init, signal: controller.signal })
    } catch (error) {
      // A polyfill's fetch rejects with an AbortError, whatever the reason was.
      throw failure ?? error
    } finally {
      timer.unref?.()
    }
  }
