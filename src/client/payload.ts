import { is } from './kinds.js'
import type { MiddlewareInit } from './types.js'

/** Sets the body: JSON, unless fetch can send the payload as it is. Its type beats the client's. */
export const setPayload = (payload: unknown, init: MiddlewareInit): void => {
  if (
    payload == null ||
    init.encode === false ||
    // `\wArray` is the typed arrays, and `Data` is FormData and DataView.
    is(/Buffer|Params|String|Data|File|Stream|Blob|\wArray/, payload) ||
    // Node's streams.
    (payload as Partial<AsyncIterable<unknown>>)[Symbol.asyncIterator]
  ) {
    payload ??= init.body
    init.body = payload as BodyInit
    // With no header, fetch writes the right one for no body, a form or a typed Blob.
    if (payload == null || (payload as Partial<FormData>).append || (payload as Blob).type) {
      init.headers.delete('content-type')
    }
  } else {
    init.body = JSON.stringify(payload)
    if (!/\bjson/i.test(init.headers.get('content-type') || '')) {
      init.headers.set('content-type', 'application/json')
    }
  }
}
