import type { MiddlewareInit } from '../../client/types.js'
import { abortable } from '../../shared/abortable.js'
import type { OnUpload } from '../../shared/on-upload.js'
import { fromRaw } from '../../shared/raw-response.js'

/** Whether XMLHttpRequest is there, and can do what the options ask. */
export const canUseXhr = (init: MiddlewareInit): boolean =>
  !!globalThis.XMLHttpRequest &&
  init.credentials !== 'omit' &&
  init.mode !== 'no-cors' &&
  (init.redirect ?? 'follow') === 'follow' &&
  !init.integrity &&
  !init.keepalive &&
  !init.referrerPolicy &&
  init.referrer === undefined

/** Sends by XMLHttpRequest, since a browser's fetch tells nothing of an upload. */
export const sendByXhr = async (
  url: string,
  init: MiddlewareInit,
  onUpload: OnUpload,
): Promise<Response> => {
  const { method, headers, body, credentials, signal } = init
  signal?.throwIfAborted()
  const xhr = new XMLHttpRequest()
  const loaded = new Promise((resolve, reject) => {
    xhr.onload = resolve
    // A TypeError, as from fetch, so that `retry` knows it.
    xhr.onerror = () => reject(new TypeError('uploadProgress: a network error'))
    xhr.onabort = xhr.onerror
    xhr.upload.onprogress = (event) => onUpload(event.loaded, event.total)
  })
  xhr.open(method, url)
  xhr.responseType = 'arraybuffer'
  if (credentials) xhr.withCredentials = credentials === 'include'
  for (const [name, value] of headers) xhr.setRequestHeader(name, value)
  xhr.send(body as XMLHttpRequestBodyInit)
  await abortable(loaded, signal).catch((error) => {
    xhr.abort()
    throw error
  })
  const { status, statusText, response, responseURL } = xhr
  const asked = new URL(url, globalThis.location?.href).href
  return fromRaw(
    {
      status,
      statusText,
      response,
      finalUrl: responseURL,
      responseHeaders: xhr.getAllResponseHeaders(),
    },
    asked,
  )
}
