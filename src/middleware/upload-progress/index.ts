import type { Middleware, MiddlewareInit, Next, Options } from '../../client/types.js'
import { check } from '../../shared/check.js'
import { isStream } from '../../shared/is-stream.js'
import { ON_UPLOAD, type OnUpload, onUploadOf } from '../../shared/on-upload.js'
import { shareable } from '../../shared/shareable.js'
import type { Progress } from '../progress.js'
import { countBlob, countStream } from './count.js'
import { toBlob } from './to-blob.js'
import { canUseXhr, sendByXhr } from './xhr.js'

/** A smaller body leaves in one piece, so fetch gets it as it is. */
const ONE_PIECE = 65_536
/** Node's fetch keeps a copy of all that it sends, unless it need not follow redirects. */
const TOO_LARGE_TO_KEEP = 16_000_000

// Node 20 has no `navigator`. Every other runtime has one, and names itself there.
const isNode = (): boolean => /^Node/.test(globalThis.navigator?.userAgent ?? 'Node')

/** Sends one attempt, with a report at the start, on the way if anything can tell, and at the end. */
const upload = async (
  url: string,
  init: MiddlewareInit,
  report: (progress: Progress) => unknown,
): Promise<Response> => {
  const transport = (init.fetch ?? fetch) as Next
  if (init.body == null) return transport(url, init)

  // A report that throws ends the upload with its error.
  const failure = new AbortController()
  const signal = init.signal ? AbortSignal.any([init.signal, failure.signal]) : failure.signal
  let last: Progress | undefined
  const tell = (loaded: number, total?: number): void => {
    if (loaded === last?.loaded || failure.signal.aborted) return
    last = { loaded, total }
    try {
      report({ loaded, total })
      if (total !== undefined) onUploadOf(init)?.(loaded, total)
    } catch (error) {
      failure.abort(error)
    }
  }

  const request = {
    ...init,
    signal,
    headers: new Headers(init.headers),
    [ON_UPLOAD]: tell as OnUpload,
  }
  let total: number | undefined
  if (isStream(init.body)) {
    request.body = countStream(init.body, tell)
  } else if ('stream' in Blob.prototype) {
    const [blob, type] = toBlob(init.body)
    total = blob.size
    if (total > ONE_PIECE || type?.startsWith('multipart/')) {
      request.body = countBlob(blob, tell)
      if (type && !request.headers.has('content-type')) request.headers.set('content-type', type)
    }
    if (total > TOO_LARGE_TO_KEEP && !init.redirect && isNode())
      Object.assign(request, { redirect: 'error', window: null })
  }
  tell(0, total)

  const isByXhr = transport === fetch && !isStream(init.body) && canUseXhr(init)
  const response = await (isByXhr ? sendByXhr(url, request, tell) : transport(url, request))
  // A server may refuse an upload that is half way, and then the rest has not left.
  if (total !== undefined && (response.ok || !last?.loaded)) tell(total, total)
  failure.signal.throwIfAborted()
  return response
}

/** Reports a request's body as it leaves. Each attempt starts from 0. */
export const uploadProgress = (report: (progress: Progress) => unknown): Middleware => {
  check(typeof report === 'function', 'uploadProgress: expected a function')

  // It stands in for fetch, so that the other layers see the body as it was, wherever they stand.
  return shareable<Middleware>((url, init, next) => {
    if (init.body == null) return next(url, init)
    const standIn: Next = (url, last) => upload(url, { ...last, fetch: init.fetch }, report)
    return next(url, { ...init, fetch: standIn as Options['fetch'] })
  })
}
