import type { Middleware } from '../../client/types.js'
import { withOwnBody } from '../../core/body/request.js'
import { checkOptions } from '../../core/check.js'
import { type Context, contextOf, layersOf, tick, withContext } from '../../core/context.js'
import { shareable } from '../../core/shareable.js'
import { openQueue } from './queue.js'

export interface ThrottleOptions {
  /** The most requests awaiting their response at once. Default: no limit. */
  concurrency?: number | undefined
  /** The most requests to start in any second. Default: no limit. */
  perSecond?: number | undefined
}

/**
 * Keeps a client within a server's rate limit. Calls wait in a queue, first in, first out.
 *
 * @example
 * const api = fetcher(base, { use: [throttle({ concurrency: 2, perSecond: 10 })] })
 */
export const throttle = (options: ThrottleOptions = {}): Middleware => {
  checkOptions('throttle', options)
  const { concurrency = Infinity, perSecond = Infinity } = options
  if (!(concurrency >= 1 && perSecond > 0)) {
    throw new RangeError('throttle: concurrency must be at least 1, and perSecond above 0')
  }
  const enter = openQueue(concurrency, perSecond)

  const layer: Middleware = async (url, init, next) => {
    // If it is named twice, as through `extend`, the call would wait for the place that it holds.
    if ([next, init.fetch].some((inner) => layersOf(inner)?.includes(layer))) return next(url, init)
    init = withOwnBody(init)
    const queuedAt = contextOf(init)?.queuedAt ?? tick()
    let leave = await enter(init.signal)
    let isOver = false
    const standAside: Context['standAside'] = async (work) => {
      leave()
      const value = await (contextOf(init)?.standAside?.(work) ?? work)
      const leaveAgain = await enter(init.signal)
      // Meanwhile an inner timeout may have ended the call, or another attempt have taken a place.
      leave()
      leave = leaveAgain
      if (isOver) leave()
      return value
    }
    try {
      return await next(url, withContext(init, { queuedAt, standAside }))
    } finally {
      isOver = true
      leave()
    }
  }
  return shareable(layer)
}
