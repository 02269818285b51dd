import { is } from './is.js'
import type { MiddlewareInit } from './types.js'

/** Sets the body: JSON, unless fetch can send the payload as it is. Its type beats the client's. */
export const setPayload = (init: MiddlewareInit, payload: unknown): void => {
  if (
    init.encode === false ||
    payload == null ||
    // Node's streams are async iterable.
    (payload as Partial<AsyncIterable<unknown>>)[Symbol.asyncIterator] ||
    // `\wArray` is the typed arrays, and `Data` is FormData and DataView.
    is(payload, /String|Stream|Params|Data|Blob|Buffer|File|\wArray/)
  ) {
    payload ??= init.body
    init.body = payload as BodyInit
    // With no header, fetch writes the right one for no body, a form or a typed Blob.
    if (payload == null || (payload as Partial<FormData>).append || (payload as Blob).type) {
      init.headers.delete('content-type')
    }
  } else {
    init.body = JSON.stringify(payload)
    if (!/json/i.test(init.headers.get('content-type') as string)) {
      init.headers.set('content-type', 'application/json')
    }
  }
}
