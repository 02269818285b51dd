import type { MiddlewareInit } from '../../client/types.js'
import { abortable, throwIfAborted } from '../../core/abort.js'
import { hostHasStreams, rebuild } from '../../core/body/rebuild.js'
import { isStream } from '../../core/body/request.js'
import { contextOf, type OnUpload } from '../../core/context.js'
import { headOfRaw } from '../../core/http/raw-response.js'

/** Whether XMLHttpRequest is there, and can do what the options ask. */
export const canUseXhr = (init: MiddlewareInit): boolean =>
  !!globalThis.XMLHttpRequest &&
  !isStream(init.body) &&
  init.credentials !== 'omit' &&
  (init.mode ?? 'cors') === 'cors' &&
  (init.redirect ?? 'follow') === 'follow' &&
  !init.integrity &&
  !init.keepalive &&
  !init.referrerPolicy &&
  (init.referrer ?? 'about:client') === 'about:client'

/** Sends by XMLHttpRequest, since a browser's fetch tells nothing of an upload. */
export const sendByXhr = async (
  url: string,
  init: MiddlewareInit,
  onUpload: OnUpload,
): Promise<Response> => {
  const { method, headers, body, credentials, signal } = init
  throwIfAborted(signal)
  const xhr = new XMLHttpRequest()
  const loaded = new Promise((resolve, reject) => {
    xhr.onload = resolve
    // A TypeError, as from fetch, so that `retry` knows it.
    xhr.onerror = () => reject(new TypeError('uploadProgress: a network error'))
    xhr.onabort = xhr.onerror
    xhr.onprogress = () => contextOf(init)?.onActivity?.()
    xhr.upload.onprogress = (event) => onUpload(event.loaded, event.total)
  })
  xhr.open(method, url)
  // A polyfill's response would read bytes as Latin-1.
  xhr.responseType = hostHasStreams() ? 'arraybuffer' : 'blob'
  if (credentials) xhr.withCredentials = credentials === 'include'
  for (const [name, value] of headers) xhr.setRequestHeader(name, value)
  xhr.send(body as XMLHttpRequestBodyInit)
  await abortable(loaded, signal).catch((error) => {
    xhr.abort()
    throw error
  })
  const { status, statusText, response, responseURL } = xhr
  const asked = new URL(url, globalThis.location?.href).href
  const responseHeaders = xhr.getAllResponseHeaders()
  return rebuild(
    response,
    headOfRaw({ status, statusText, responseHeaders, finalUrl: responseURL }, asked),
  )
}
