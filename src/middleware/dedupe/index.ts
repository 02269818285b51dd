import type { Middleware } from '../../client/types.js'
import { throwIfAborted } from '../../core/abort.js'
import { checkOptions } from '../../core/check.js'
import { asBodyReader, deadlineOf } from '../../core/context.js'
import { idOf, requestKey } from '../sharing/request-key.js'
import { type Read, share } from '../sharing/share.js'
import { type Flight, isTimeout, type Patience, startFlight } from './flight.js'

/**
 * Sends one request when several GET or HEAD calls ask for the same thing at once.
 *
 * @example
 * const api = fetcher(base, { use: [dedupe()] })
 * await Promise.all([api.get('/users'), api.get('/users')]) // one request
 */
export const dedupe = (...none: []): Middleware => {
  checkOptions('dedupe', none.at(0) ?? {})
  const flights = new Map<string, Flight>()

  const flightFor = (...[url, init, next, route]: Parameters<Read>): Flight => {
    // The inner layers run once for all the callers, so they must be the very same ones.
    const key = `${requestKey(url, init, route)} ${init.cache} ${route.layers.map(idOf)}`
    const current = flights.get(key)
    if (current?.mayJoin()) return current
    const flight = startFlight(
      url,
      init,
      next,
      () => flights.get(key) === flight && flights.delete(key),
    )
    flights.set(key, flight)
    return flight
  }

  const read = async (request: Parameters<Read>, patience?: Patience): Promise<Response> => {
    const [url, init, next] = request
    throwIfAborted(init.signal)
    const flight = flightFor(...request)
    const lateness = flight.age()
    try {
      return await flight.join(init, async () => next(url, asBodyReader(init)), patience)
    } catch (error) {
      if (init.signal?.aborted || patience) throw error
      // The request ran under the first caller's time limit. A caller who joined later has time
      // left, and tries again.
      if (Date.now() >= flight.deadline && deadlineOf(init) > flight.deadline) return read(request)
      if (isTimeout(error) && lateness > 0) return read(request, { ms: lateness, error })
      throw error
    }
  }

  return share(
    (...request) => read(request),
    async (url, init, next) => {
      try {
        return await next(url, init)
      } finally {
        // A read that follows a write must not get an answer that was asked for before it.
        flights.clear()
      }
    },
  )
}
