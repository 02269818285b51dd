import type { Middleware } from '../client/types.js'
import { respond } from '../shared/body/respond.js'
import { hasStream, open, through } from '../shared/body/source.js'
import { check } from '../shared/check.js'
import { shareable } from '../shared/shareable.js'

export interface Progress {
  /** The bytes so far. For a download, that is after decompression. */
  loaded: number
  /** `undefined` when the length is unknown or the body is compressed. */
  total: number | undefined
}

/** Reports a download after each chunk, without buffering it. */
export const progress = (report: (progress: Progress) => unknown): Middleware => {
  check(typeof report === 'function', 'progress: expected a function')

  return shareable<Middleware>(async (url, init, next) => {
    const response = await next(url, init)
    if (!hasStream(response)) return response
    const length = response.headers.get('content-encoding')
      ? 0
      : Number(response.headers.get('content-length'))
    let loaded = 0
    const counted = through(open(response), (chunk) => {
      if (chunk) {
        loaded += chunk.length
        // CORS shows the length but hides the encoding. Passing the length gives compression away.
        report({ loaded, total: loaded <= length ? length : undefined })
      }
      return chunk
    })
    return respond(response, counted, init.signal)
  })
}
