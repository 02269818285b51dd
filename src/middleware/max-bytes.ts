import type { Middleware } from '../client/types.js'
import { headOf, isBodiless, rebuild } from '../shared/body/rebuild.js'
import { respond } from '../shared/body/respond.js'
import { hasStream, open, through } from '../shared/body/source.js'
import { check, isAmount } from '../shared/check.js'
import { discard } from '../shared/discard.js'
import { shareable } from '../shared/shareable.js'

/** Refuses a body of more than `limit` bytes, counted after decompression, and closes its connection. */
export const maxBytes = (limit: number): Middleware => {
  check(isAmount(limit), 'maxBytes: expected a number of bytes')
  const tooLarge = (): Error =>
    new RangeError(`maxBytes: the body is over the limit of ${limit} bytes`)

  return shareable<Middleware>(async (url, init, next) => {
    const response = await next(url, init)
    if (init.method === 'HEAD' || isBodiless(response.status)) return response

    // Where fetch has no streams, it holds the whole body by now.
    const isOver =
      Number(response.headers.get('content-length')) > limit ||
      (response.body === undefined && (await response.clone().blob()).size > limit)
    if (isOver) {
      discard(response)
      if (response.ok) throw tooLarge()
      return rebuild(null, headOf(response))
    }
    if (!hasStream(response)) return response

    let size = 0
    // The client keeps an HTTP error whose body fails, so that stays the error.
    const counted = through(open(response), (chunk) => {
      size += chunk?.length ?? 0
      if (size > limit) throw tooLarge()
      return chunk
    })
    return respond(response, counted, init.signal)
  }, `maxBytes ${limit}`)
}
