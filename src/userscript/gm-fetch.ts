import { contextOf } from '../client/context.js'
import { is } from '../client/kinds.js'
import { abortable } from '../core/abort.js'
import { rebuild } from '../core/body/rebuild.js'
import { headOfRaw, type RawResponse } from '../core/http/raw-response.js'
import { shareable } from '../core/shareable.js'
import { sendThroughManager } from './manager.js'
import { toManagerOptions } from './options.js'

/** Every manager takes a string or a Blob, but each would guess another content type for it. */
const encode = async (body: BodyInit, headers: Headers): Promise<string | Blob> => {
  const encoded = new Response(body)
  if (!headers.has('content-type')) {
    headers.set('content-type', encoded.headers.get('content-type') ?? 'application/octet-stream')
  }
  // The slice has no type: a Blob's own is in lower case, which would break a multipart boundary.
  if (typeof body === 'string') return body
  return (is(/Blob|File/, body) ? (body as Blob) : await encoded.blob()).slice()
}

const initOf = async (request: Request): Promise<RequestInit> => {
  const { method, headers, signal, credentials, redirect, cache } = request
  const body = await request.blob()
  return { method, headers, signal, credentials, redirect, cache, body: body.size ? body : null }
}

// A TypeError, as from fetch, so that `retry` knows it.
const failure = (why: string, cause?: unknown): Error =>
  new TypeError(`gmFetch failed: ${why}`, { cause })

const send = async (input: string | URL | Request, init: RequestInit = {}): Promise<Response> => {
  if (is(/Request]/, input)) {
    return send((input as Request).url, { ...(await initOf(input as Request)), ...init })
  }
  const { method, body, signal } = init
  const url = new URL(input as string, globalThis.document?.baseURI).href
  // A `Request` would strip Cookie, Referer and User-Agent, which a userscript may set.
  const headers = new Headers(init.headers)
  const data = body == null ? undefined : await abortable(encode(body, headers), signal)
  const options = toManagerOptions(init, headers)
  const onUpload = contextOf(init)?.onUpload
  signal?.throwIfAborted()

  let handle: ReturnType<typeof sendThroughManager>
  const answer = new Promise<RawResponse & { response?: ArrayBuffer }>((resolve, reject) => {
    const fail = (cause: unknown): void =>
      reject(failure('a network error, or no @connect for the host', cause))
    handle = sendThroughManager({
      ...options,
      url,
      method: method?.toUpperCase() ?? 'GET',
      headers: Object.fromEntries(headers),
      ...(data !== undefined && { data }),
      ...(onUpload && { upload: { onprogress: ({ loaded, total }) => onUpload(loaded, total) } }),
      responseType: 'arraybuffer',
      onload: (response) => (response.status ? resolve(response) : fail(response)),
      onerror: fail,
      ontimeout: fail,
      onabort: fail,
    })
    handle?.catch?.(fail)
  })

  try {
    // `onabort` doesn't always fire, so the signal itself rejects.
    const raw = await abortable(answer, signal)
    const response = rebuild(raw.response, headOfRaw(raw, url))
    // A manager that has no `redirect` option has followed it by now, but its answer is withheld.
    if (
      init.redirect === 'error' &&
      (response.redirected || /^30[12378]$/.test(`${response.status}`))
    ) {
      throw failure("the response is a redirect, and redirect is 'error'")
    }
    return response
  } finally {
    if (signal?.aborted) handle?.abort?.()
  }
}

/** A fetch on the userscript manager's request function, which reaches other origins. */
export const gmFetch: (input: string | URL | Request, init?: RequestInit) => Promise<Response> =
  /* @__PURE__ */ shareable(send, 'gmFetch')
