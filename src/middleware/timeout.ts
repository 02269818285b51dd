import { contextOf, deadlineOf, withContext } from '../client/context.js'
import type { Middleware, MiddlewareInit } from '../client/types.js'
import { LONGEST_MS, linkAbort, namedError, type Timer, type Wait } from '../core/abort.js'
import { untilRead } from '../core/body/until-read.js'
import { check, checkOptions, isAmount } from '../core/check.js'
import { withoutSecrets } from '../core/http/urls.js'
import { replaceable } from '../core/replaceable.js'

export interface TimeoutOptions {
  /** Limits each silence and not the whole: the wait for the headers, and then for each chunk. */
  idle?: boolean
}

type Clock = [
  signal: AbortSignal,
  wait: Wait,
  stop: () => void,
  locate: () => Error,
  onActivity: () => void,
]
type V8Error = { captureStackTrace?(error: Error, above: unknown): void }

/** It knows no response, so that one which is dropped unread can be collected while it runs. */
const startClock = (url: string, init: MiddlewareInit, ms: number, idle?: boolean): Clock => {
  const [signal, abort, release, race] = linkAbort(init.signal)
  let timer: Timer | undefined
  let error: Error | undefined
  let lacksCaller = false
  /** Gives the error the stack of those who await this call. */
  const locate = (): Error => {
    const message = `${init.method} ${withoutSecrets(url)} timed out after ${ms} ms`
    error ??= globalThis.DOMException
      ? new DOMException(message, 'TimeoutError')
      : namedError(message, 'TimeoutError')
    ;(Error as V8Error).captureStackTrace?.(error, locate)
    return error
  }
  const expire = (): void => {
    // A timer has no callers.
    lacksCaller = !error
    abort(error ?? locate())
    stop()
  }
  const pause = (): void => {
    clearTimeout(timer)
    timer = undefined
  }
  const stop = (): void => {
    pause()
    release()
  }
  const wait: Wait = async (work) => {
    timer ??= setTimeout(expire, ms) as Timer
    // The timer keeps a process alive only while somebody waits.
    timer.ref?.()
    try {
      return await race(work)
    } catch (reason) {
      stop()
      if (lacksCaller) locate()
      throw reason
    } finally {
      timer?.unref?.()
      if (idle) pause()
    }
  }
  const onActivity = (): void => {
    contextOf(init)?.onActivity?.()
    if (!idle || !timer) return
    clearTimeout(timer)
    timer = setTimeout(expire, ms) as Timer
  }
  return [signal, wait, stop, locate, onActivity]
}

/**
 * Rejects with a `TimeoutError` after `ms`, and covers reading the body too.
 * Inside `retry` it limits each attempt; outside it is a deadline for them all.
 * A longer one in a call's `use` raises the client's for that call.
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
    const [signal, wait, stop, locate, onActivity] = startClock(url, init, ms, idle)
    const inner = withContext(init, { deadline, onActivity }, { signal })
    const response = await wait(() => next(url, inner))

    // The short path: the client is about to read this whole, so the response can stay fetch's own.
    const context = contextOf(init)
    const parse = context?.parse
    if (parse && response.ok && !idle && init.parse !== false) {
      context.parse = async (last, how) => {
        try {
          return await (last === response ? wait(() => parse(last, how)) : parse(last, how))
        } finally {
          stop()
        }
      }
      return response
    }
    // Behind a stream no caller is in sight, so the error gets its stack while one is.
    locate()
    return untilRead(response, wait, stop)
  }
  return replaceable({ name: '', role: 'timeout', limit }, run, ms)
}
