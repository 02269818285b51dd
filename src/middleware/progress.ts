import type { Middleware } from '../client/types.js'
import { canRebuild, rebuild } from '../shared/rebuild.js'
import { relay } from '../shared/relay.js'

export interface Progress {
  /** The bytes received so far, after decompression. */
  loaded: number
  /** `undefined` when the length is unknown or the body is compressed. */
  total: number | undefined
}

/** Reports a download after each chunk, without buffering it. */
export const progress =
  (report: (progress: Progress) => unknown): Middleware =>
  async (url, init, next) => {
    const response = await next(url, init)
    if (!canRebuild(response)) return response
    const length = response.headers.get('content-encoding')
      ? 0
      : +(response.headers.get('content-length') as string)
    let loaded = 0
    const body = relay(response.body, (chunk) => {
      if (chunk) {
        loaded += chunk.length
        // CORS shows the length but hides the encoding. Passing the length gives compression away.
        report({ loaded, total: loaded > length ? undefined : length })
      }
      return chunk
    })
    return rebuild(body, response)
  }
