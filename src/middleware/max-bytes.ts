import { contextOf, type OnDownload, withContext } from '../client/context.js'
import type { Middleware } from '../client/types.js'
import { pipe } from '../core/body/pipe.js'
import { headOf, isBodiless, rebuild } from '../core/body/rebuild.js'
import { discard, open, through } from '../core/body/source.js'
import { check, isAmount } from '../core/check.js'
import { shareable } from '../core/shareable.js'

/** Refuses a body of more than `limit` bytes, counted after decompression, and closes its connection. */
export const maxBytes = (limit: number): Middleware => {
  check(isAmount(limit), 'maxBytes: expected a number of bytes')
  const tooLarge = (): Error =>
    new RangeError(`maxBytes: the body is over the limit of ${limit} bytes`)

  return shareable<Middleware>(async (url, init, next) => {
    const onDownload: OnDownload = (loaded, head) => {
      if (loaded > limit) throw tooLarge()
      contextOf(init)?.onDownload?.(loaded, head)
    }
    const response = await next(url, withContext(init, { onDownload }))
    if (init.method === 'HEAD' || isBodiless(response.status)) return response

    if (Number(headOf(response).headers.get('content-length')) > limit) {
      discard(response)
      if (response.ok) throw tooLarge()
      return rebuild(null, response)
    }

    let size = 0
    // The client keeps an HTTP error whose body fails, so that stays the error.
    const counted = through(open(response), (chunk) => {
      size += chunk?.length ?? 0
      if (size > limit) throw tooLarge()
      return chunk
    })
    return pipe(response, counted, init.signal)
  }, `maxBytes ${limit}`)
}
