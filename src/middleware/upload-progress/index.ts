import type { Middleware, MiddlewareInit, Next } from '../../client/types.js'
import { linkAbort, throwIfAborted } from '../../core/abort.js'
import { isStream } from '../../core/body/request.js'
import { untilRead } from '../../core/body/wrap.js'
import { check } from '../../core/check.js'
import { contextOf, layersOf, type OnUpload, withContext } from '../../core/context.js'
import { sink } from '../../core/route.js'
import { shareable } from '../../core/shareable.js'
import { asCallback } from '../callback.js'
import type { Progress } from '../download.js'
import { countBlob, countStream } from './count.js'
import { toBlob } from './to-blob.js'
import { canUseXhr, sendByXhr } from './xhr.js'

/** A smaller body leaves in one piece, so fetch gets it as it is. */
const ONE_PIECE = 65_536
/** Node's fetch keeps a copy of all that it sends, unless it need not follow redirects. */
const TOO_LARGE_TO_KEEP = 16_000_000

// Node 20 has no `navigator`. Every other runtime has one, and names itself there.
const isNode = (): boolean => /^Node/.test(globalThis.navigator?.userAgent ?? 'Node')

type Tell = (loaded: number, total?: number) => void

/** Has `request` count its body as that is read, and gives the body's size where it is known. */
const countBody = (
  request: MiddlewareInit,
  body: BodyInit,
  tell: Tell,
  onUpload: OnUpload,
): number | undefined => {
  if (isStream(body)) {
    request.body = countStream(body, tell)
    return undefined
  }
  // React Native's Blob can hold no bytes and no form.
  if (!('stream' in Blob.prototype))
    return (typeof body === 'string' ? new Blob([body]) : (body as Partial<Blob>)).size

  const [blob, type] = toBlob(body)
  if (blob.size > ONE_PIECE || type?.startsWith('multipart/')) {
    request.body = countBlob(blob, onUpload)
    if (type && !request.headers.has('content-type')) request.headers.set('content-type', type)
  }
  if (blob.size > TOO_LARGE_TO_KEEP && !request.redirect && isNode())
    Object.assign(request, { redirect: 'error', window: null })
  return blob.size
}

/**
 * Sends one attempt, with a report at the start, on the way if anything can tell, and at the end.
 */
const upload = async (
  url: string,
  init: MiddlewareInit,
  next: Next,
  report: (progress: Progress) => unknown,
): Promise<Response> => {
  if (init.body == null) return next(url, init)

  // A report that throws ends the upload with its error.
  const { signal, abort, release, race } = linkAbort(init.signal)
  let last: Progress | undefined
  const tell: Tell = (loaded, total) => {
    if (loaded === last?.loaded || signal.aborted) return
    last = { loaded, total }
    contextOf(init)?.onActivity?.()
    try {
      report({ loaded, total })
    } catch (error) {
      abort(error)
    }
  }

  const request = withContext(
    init,
    { onUpload: tell },
    { signal, headers: new Headers(init.headers) },
  )
  // This also tells an `uploadProgress` further out, which can't see the bytes leave.
  const onUpload = contextOf(request)?.onUpload ?? tell
  // XMLHttpRequest takes the place of the global fetch alone, and of no layer below this one.
  const isByXhr = (init.fetch ?? fetch) === fetch && layersOf(next)?.length === 1 && canUseXhr(init)
  try {
    const total = countBody(request, init.body, tell, onUpload)
    tell(0, total)
    const response = await race(() =>
      isByXhr ? sendByXhr(url, request, onUpload) : next(url, request),
    )
    // Don't report the end for an upload that the server refused half way, since the rest was never
    // sent.
    if (total !== undefined && (response.ok || !last?.loaded)) tell(total, total)
    throwIfAborted(signal)
    return init.signal ? untilRead(response, race, release) : response
  } catch (error) {
    release()
    throw error
  }
}

/**
 * Reports how much of a request's body has been sent. Each attempt starts from 0.
 *
 * @example
 * await api.put('/files/1', file, { use: [uploadProgress(({ loaded }) => console.log(loaded))] })
 */
export const uploadProgress = (report: (progress: Progress) => unknown): Middleware => {
  check(typeof report === 'function', 'uploadProgress: expected a function')
  const callback = asCallback(report)
  const layer: Middleware = (url, init, next) => upload(url, init, next, callback)

  // It runs just before fetch. It wraps the body, and a layer inside it that signs or repeats the
  // request would otherwise see the wrapper.
  return shareable<Middleware>((url, init, next) =>
    init.body != null && contextOf(init) ? sink(layer, url, init, next) : layer(url, init, next),
  )
}
