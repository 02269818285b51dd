import type { MiddlewareInit } from '../../client/types.js'
import { linkAbort, namedError, type Race, type Timer } from '../../core/abort.js'
import { withoutSecrets } from '../../core/http/urls.js'

interface Clock {
  /** Aborts when the time is up, or when the caller's signal does. */
  signal: AbortSignal
  /** Awaits some work while the clock runs. */
  race: Race
  stop(): void
  /** Gives the error the stack of whoever awaits the call at this moment. */
  noteCaller(): Error
  /** Starts an idle clock again from zero. */
  onActivity(): void
}
type V8Error = { captureStackTrace?(error: Error, above: unknown): void }

/**
 * A clock holds no response, so that one which is dropped unread can be collected while it runs.
 */
export const startClock = (
  url: string,
  init: MiddlewareInit,
  ms: number,
  idle?: boolean,
): Clock => {
  const link = linkAbort(init.signal)
  let timer: Timer | undefined
  let error: Error | undefined
  let lacksCaller = false
  const noteCaller = (): Error => {
    const message = `${init.method} ${withoutSecrets(url)} timed out after ${ms} ms`
    error ??= globalThis.DOMException
      ? new DOMException(message, 'TimeoutError')
      : namedError(message, 'TimeoutError')
    ;(Error as V8Error).captureStackTrace?.(error, noteCaller)
    return error
  }
  const expire = (): void => {
    // An error made in a timer has no useful stack, so `race` gives it the caller's.
    lacksCaller = !error
    link.abort(error ?? noteCaller())
    stop()
  }
  const pause = (): void => {
    clearTimeout(timer)
    timer = undefined
  }
  const stop = (): void => {
    pause()
    link.release()
  }
  const race: Race = async (work) => {
    timer ??= setTimeout(expire, ms) as Timer
    // The timer keeps a process alive only while somebody waits.
    timer.ref?.()
    try {
      return await link.race(work)
    } catch (reason) {
      stop()
      if (lacksCaller) noteCaller()
      throw reason
    } finally {
      timer?.unref?.()
      if (idle) pause()
    }
  }
  const onActivity = (): void => {
    if (!idle || !timer) return
    clearTimeout(timer)
    timer = setTimeout(expire, ms) as Timer
  }
  return { signal: link.signal, race, stop, noteCaller, onActivity }
}
