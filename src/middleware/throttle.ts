import type { Middleware } from '../client/types.js'
import { checkOptions } from '../shared/check.js'
import { shareable } from '../shared/shareable.js'
import { LONGEST_MS } from '../shared/sleep.js'
import { watch } from '../shared/watch.js'

export interface ThrottleOptions {
  /** The most requests awaiting their response at once. Default: no limit. */
  concurrency?: number
  /** The most requests to start in any second. Default: no limit. */
  perSecond?: number
}

/** Queues calls, first in, first out. An aborted call leaves the queue. */
export const throttle = (options: ThrottleOptions = {}): Middleware => {
  checkOptions('throttle', options)
  const { concurrency = Infinity, perSecond = Infinity } = options
  if (!(concurrency >= 1 && perSecond > 0)) {
    throw new RangeError('throttle: concurrency must be at least 1, and perSecond above 0')
  }
  // A rate of 0.5 is one request in two seconds.
  const burst = Math.max(1, Math.floor(perSecond))
  const period = 1000 / Math.min(1, perSecond)
  // The times of the last `burst` starts, as a ring.
  const starts: number[] = []
  let started = 0
  let active = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  // Calls wait by ticket number, which makes joining, leaving and finding the first constant time.
  const queue = new Map<number, () => void>()
  let first = 0
  let tickets = 0

  const advance = (): void => {
    clearTimeout(timer)
    for (; queue.size > 0 && active + 1 <= concurrency; first++) {
      const start = queue.get(first)
      if (!start) continue
      const wait = (starts[started % burst] ?? -Infinity) + period - performance.now()
      if (wait > 0) {
        timer = setTimeout(advance, Math.min(wait, LONGEST_MS))
        return
      }
      if (burst < Infinity) starts[started++ % burst] = performance.now()
      queue.delete(first)
      active++
      start()
    }
  }

  return shareable<Middleware>(async (url, init, next) => {
    const { signal } = init
    signal?.throwIfAborted()
    await new Promise<void>((resolve, reject) => {
      const ticket = tickets++
      const unwatch = watch(signal, () => {
        queue.delete(ticket)
        reject(signal?.reason)
        if (queue.size === 0) clearTimeout(timer)
      })
      queue.set(ticket, () => {
        unwatch()
        resolve()
      })
      advance()
    })
    try {
      return await next(url, init)
    } finally {
      active--
      advance()
    }
  })
}
