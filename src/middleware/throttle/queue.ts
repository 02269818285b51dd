import { LONGEST_MS, onAbort, type Signal, throwIfAborted } from '../../core/abort.js'
import { isWorkerd } from '../visitors.js'

/** Waits for a place, and gives the function that frees it. */
type Enter = (signal: Signal) => Promise<() => void>

interface Ticket {
  start(): void
  /** In workerd, when the call last showed that its visitor is still there. */
  seenAt: number
}

/**
 * In workerd each call shows that this often, in ms, and one that has not for `GONE_MS` loses its
 * place.
 */
const BEAT_MS = 50
const GONE_MS = 1000

export const openQueue = (concurrency: number, perSecond: number): Enter => {
  // A rate of 0.5 is one request in two seconds.
  const burst = Math.max(1, Math.floor(perSecond))
  const period = 1000 / Math.min(1, perSecond)
  // The times of the last `burst` starts, as a ring.
  const starts: number[] = []
  let started = 0
  const active = new Set<Ticket>()
  let timer: ReturnType<typeof setTimeout> | undefined

  // Calls wait by number, which makes joining, leaving and finding the first constant time.
  const queue = new Map<number, Ticket>()
  let first = 0
  let count = 0

  const advance = (): void => {
    clearTimeout(timer)
    for (; queue.size > 0 && active.size + 1 <= concurrency; first++) {
      const ticket = queue.get(first)
      if (!ticket) continue
      const wait = (starts[started % burst] ?? -Infinity) + period - performance.now()
      if (wait > 0) {
        // A worker's timer is one visitor's, and may end with them. There the beats move the queue
        // on.
        if (!isWorkerd()) timer = setTimeout(advance, Math.min(wait, LONGEST_MS))
        return
      }
      if (burst < Infinity) starts[started++ % burst] = performance.now()
      queue.delete(first)
      active.add(ticket)
      ticket.start()
    }
  }

  const beat = (own: Ticket): void => {
    own.seenAt = Date.now()
    for (const ticket of active) if (own.seenAt - ticket.seenAt > GONE_MS) active.delete(ticket)
    advance()
  }

  return async (signal) => {
    throwIfAborted(signal)
    const number = count++
    const ticket: Ticket = { start() {}, seenAt: Date.now() }
    const beating = isWorkerd() ? setInterval(beat, BEAT_MS, ticket) : undefined
    const leave = (): void => {
      if (beating) clearInterval(beating)
      if (queue.delete(number) || active.delete(ticket)) advance()
    }
    let release = (): void => {}
    await new Promise<void>((resolve, reject) => {
      ticket.start = resolve
      release = onAbort(signal, (reason) => {
        // A call that has its place by now goes on, and fetch rejects it.
        if (!queue.has(number)) return
        leave()
        reject(reason)
      })
      queue.set(number, ticket)
      advance()
    }).finally(release)
    return leave
  }
}
