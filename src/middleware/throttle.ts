import { type Context, contextOf, withContext } from '../client/context.js'
import type { Middleware } from '../client/types.js'
import { LONGEST_MS, onAbort, type Signal, throwIfAborted } from '../core/abort.js'
import { checkOptions } from '../core/check.js'
import { shareable } from '../core/shareable.js'
import { tick } from '../core/tick.js'

export interface ThrottleOptions {
  /** The most requests awaiting their response at once. Default: no limit. */
  concurrency?: number
  /** The most requests to start in any second. Default: no limit. */
  perSecond?: number
}

/** Waits for a place, and gives the function that frees it. */
type Enter = (signal: Signal) => Promise<() => void>

const openQueue = (concurrency: number, perSecond: number): Enter => {
  // A rate of 0.5 is one request in two seconds.
  const burst = Math.max(1, Math.floor(perSecond))
  const period = 1000 / Math.min(1, perSecond)
  // The times of the last `burst` starts, as a ring.
  const starts: number[] = []
  let started = 0
  const active = new Set<number>()
  let timer: ReturnType<typeof setTimeout> | undefined

  // Calls wait by ticket number, which makes joining, leaving and finding the first constant time.
  const queue = new Map<number, () => void>()
  let first = 0
  let tickets = 0

  const advance = (): void => {
    clearTimeout(timer)
    for (; queue.size > 0 && active.size + 1 <= concurrency; first++) {
      const start = queue.get(first)
      if (!start) continue
      const wait = (starts[started % burst] ?? -Infinity) + period - performance.now()
      if (wait > 0) {
        timer = setTimeout(advance, Math.min(wait, LONGEST_MS))
        return
      }
      if (burst < Infinity) starts[started++ % burst] = performance.now()
      queue.delete(first)
      active.add(first)
      start()
    }
  }

  return (signal) =>
    new Promise((resolve, reject) => {
      throwIfAborted(signal)
      const ticket = tickets++
      const release = onAbort(signal, (reason) => {
        release()
        queue.delete(ticket)
        reject(reason)
        if (queue.size === 0) clearTimeout(timer)
      })
      queue.set(ticket, () => {
        release()
        resolve(() => active.delete(ticket) && advance())
      })
      advance()
    })
}

/** Queues calls, first in, first out. An aborted call leaves the queue. */
export const throttle = (options: ThrottleOptions = {}): Middleware => {
  checkOptions('throttle', options)
  const { concurrency = Infinity, perSecond = Infinity } = options
  if (!(concurrency >= 1 && perSecond > 0)) {
    throw new RangeError('throttle: concurrency must be at least 1, and perSecond above 0')
  }
  const enter = openQueue(concurrency, perSecond)

  return shareable<Middleware>(async (url, init, next) => {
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
  })
}
