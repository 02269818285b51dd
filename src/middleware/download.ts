// The two add-ons that count a download.

import type { Middleware } from '../client/types.js'
import { pipe } from '../core/body/pipe.js'
import { headOf, isBodiless, rebuild } from '../core/body/rebuild.js'
import { discard, open, through } from '../core/body/source.js'
import { check, isAmount } from '../core/check.js'
import { type OnDownload, withContext } from '../core/context.js'
import { shareable } from '../core/shareable.js'
import { asCallback } from './callback.js'

export interface Progress {
  /** The bytes so far. For a download, that is after decompression. */
  loaded: number
  /** `undefined` when the length is unknown or the body is compressed. */
  total: number | undefined
}

/**
 * Tells `onCount` the bytes so far, as the transport or the body's reader gets them. A throw ends
 * the body.
 */
const counting =
  (onCount: OnDownload): Middleware =>
  async (url, init, next) => {
    let told = 0
    const onDownload: OnDownload = (loaded, head) => {
      if (loaded === told) return
      told = loaded
      onCount(loaded, head)
    }
    const response = await next(url, withContext(init, { onDownload }))

    const head = headOf(response)
    let loaded = 0
    const counted = through(open(response, init), (chunk) => {
      loaded += chunk?.length ?? 0
      // The transport may have told of these bytes already.
      if (loaded > told) onDownload(loaded, head)
      return chunk
    })
    return pipe(response, counted, init)
  }

/**
 * Reports how much of a response has arrived, after each chunk.
 *
 * @example
 * await api.get('/export', { use: [progress(({ loaded, total }) => console.log(loaded, total))] })
 */
export const progress = (report: (progress: Progress) => unknown): Middleware => {
  check(typeof report === 'function', 'progress: expected a function')
  const tell = asCallback(report)

  return shareable(
    counting((loaded, { headers }) => {
      const length = headers.get('content-encoding') ? 0 : Number(headers.get('content-length'))
      // Across origins a browser hides the encoding. A count that passes the length reveals it.
      tell({ loaded, total: loaded <= length ? length : undefined })
    }),
  )
}

/**
 * Rejects with a `RangeError` when a response is larger than `limit` bytes, counted after
 * decompression.
 *
 * @example
 * const api = fetcher(base, { use: [maxBytes(1_000_000)] })
 */
export const maxBytes = (limit: number): Middleware => {
  check(isAmount(limit), 'maxBytes: expected a number of bytes')
  const tooLarge = (): Error =>
    new RangeError(`maxBytes: the body is over the limit of ${limit} bytes`)

  const byCount = counting((loaded) => {
    if (loaded > limit) throw tooLarge()
  })
  const byLength: Middleware = async (url, init, next) => {
    const response = await next(url, init)
    const hasBody = init.method !== 'HEAD' && !isBodiless(response.status)
    if (!hasBody || !(Number(headOf(response).headers.get('content-length')) > limit))
      return response
    discard(response)
    // An HTTP error stays that error, and only loses its body.
    if (response.ok) throw tooLarge()
    return rebuild(null, response)
  }
  return shareable<Middleware>(
    (url, init, next) => byCount(url, init, (url, init) => byLength(url, init, next)),
    `maxBytes ${limit}`,
  )
}
