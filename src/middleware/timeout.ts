import type { Middleware, MiddlewareInit } from '../client/types.js'
import { LONGEST_MS, linkAbort, namedError, type Race, type Timer } from '../core/abort.js'
import { untilRead } from '../core/body/wrap.js'
import { check, checkOptions, isAmount } from '../core/check.js'
import { contextOf, deadlineOf, withContext } from '../core/context.js'
import { withoutSecrets } from '../core/http/urls.js'
import { raisable } from '../core/precedence.js'
import { HARMLESS } from '../core/shareable.js'

export interface TimeoutOptions {
  /** Limits each silence and not the whole: the wait for the headers, and then for each chunk. */
  idle?: boolean | undefined
}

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
const startClock = (url: string, init: MiddlewareInit, ms: number, idle?: boolean): Clock => {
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

/**
 * Rejects with a `TimeoutError` after `ms`, and covers reading the body too.
 * Inside `retry` it limits each attempt; outside it is a deadline for them all.
 * To give one call more time, pass it a longer `timeout`. A shorter one works too.
 */
export const timeout = (ms: number, options: TimeoutOptions = {}): Middleware => {
  check(isAmount(ms), 'timeout: expected a number of ms')
  checkOptions('timeout', options)
  ms = Math.ceil(ms)
  const { idle } = options
  check(!idle || idle === true, 'timeout: idle is true or false')
  const limit = idle ? Infinity : ms

  const run: Middleware = async (url, init, next) => {
    if (ms > LONGEST_MS) return next(url, init)
    const deadline = Math.min(deadlineOf(init), Date.now() + limit)
    const { signal, race, stop, noteCaller, onActivity } = startClock(url, init, ms, idle)
    const inner = withContext(init, { deadline, onActivity }, { signal })
    const response = await race(() => next(url, inner))

    // If the client is about to read the body whole, timing that read is much faster than a new
    // stream.
    const context = contextOf(init)
    const parse = context?.parse
    if (parse && response.ok && !idle && init.parse !== false) {
      context.parse = async (last, how) => {
        try {
          return await (last === response ? race(() => parse(last, how)) : parse(last, how))
        } finally {
          stop()
        }
      }
      return response
    }
    // A stream's reads have no caller on their stack, so the error takes its stack now.
    noteCaller()
    return untilRead(response, race, stop)
  }

  return raisable({ name: HARMLESS, role: 'timeout', limit, ms }, run)
}
