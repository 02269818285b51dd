import type { Middleware } from '../client/types.js'
import { namedError } from '../core/abort.js'
import { withoutSecrets } from '../core/http/urls.js'
import { startTimer } from './timer.js'

/**
 * For the tiny tier: ends a request with a `TimeoutError` after `ms`, reading its body included.
 * With `fetchlet`, use the `timeout` of `fetchlet/middleware`.
 *
 * @example
 * const api = fetcher(base, { fetch: chain([timeout(5000)]) })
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
    // Nothing here sees the body end, so the timer runs on after the call. Its callbacks must not
    // mention `init`, or they would keep the request's body in memory for that long.
    const message = `${init.method} ${withoutSecrets(url)} timed out after ${ms} ms`
    const expire = (): void => abort(namedError(message, 'TimeoutError'))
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
