import { contextOf, type OnDownload, withContext } from '../client/context.js'
import type { Middleware } from '../client/types.js'
import { pipe } from '../core/body/pipe.js'
import { headOf } from '../core/body/rebuild.js'
import { open, through } from '../core/body/source.js'
import { check } from '../core/check.js'
import { shareable } from '../core/shareable.js'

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
    let told = 0
    const tell: OnDownload = (loaded, { headers }) => {
      if (loaded === told) return
      told = loaded
      const length = headers.get('content-encoding') ? 0 : Number(headers.get('content-length'))
      // CORS shows the length but hides the encoding. Passing the length gives compression away.
      report({ loaded, total: loaded <= length ? length : undefined })
    }
    const onDownload: OnDownload = (loaded, head) => {
      tell(loaded, head)
      contextOf(init)?.onDownload?.(loaded, head)
    }
    const response = await next(url, withContext(init, { onDownload }))

    const head = headOf(response)
    let loaded = 0
    const counted = through(open(response), (chunk) => {
      loaded += chunk?.length ?? 0
      if (loaded > told) tell(loaded, head)
      return chunk
    })
    return pipe(response, counted, init.signal)
  })
}
