import { is } from '../client/is.js'
import { abortable } from '../shared/abortable.js'
import { type ManagerResponse, sendThroughManager } from './manager.js'
import { toResponse } from './to-response.js'

/** Every manager takes a string or a Blob, but each would guess another content type for it. */
const encode = async (body: BodyInit, headers: Headers): Promise<string | Blob> => {
  const encoded = new Response(body)
  if (!headers.has('content-type')) {
    headers.set('content-type', encoded.headers.get('content-type') ?? 'application/octet-stream')
  }
  // The slice has no type: a Blob's own is in lower case, which would break a multipart boundary.
  return typeof body === 'string' ? body : (await encoded.blob()).slice()
}

const initOf = async (request: Request): Promise<RequestInit> => {
  const { method, headers, signal, credentials, redirect } = request
  const body = await request.blob()
  return { method, headers, signal, credentials, redirect, body: body.size ? body : null }
}

/** A fetch on the userscript manager's request function, which reaches other origins. */
export const gmFetch = async (
  input: string | URL | Request,
  init: RequestInit = {},
): Promise<Response> => {
  if (is(input, /Request]/)) {
    return gmFetch((input as Request).url, { ...(await initOf(input as Request)), ...init })
  }
  const { method, body, signal, credentials, redirect } = init
  const url = new URL(input as string, globalThis.document?.baseURI).href
  // A `Request` would strip Cookie, Referer and User-Agent, which a userscript may set.
  const headers = new Headers(init.headers)
  const data = body == null ? undefined : await abortable(encode(body, headers), signal)
  signal?.throwIfAborted()

  let handle: ReturnType<typeof sendThroughManager>
  const answer = new Promise<ManagerResponse>((resolve, reject) => {
    // A TypeError, as from fetch, so that `retry` knows it.
    const fail = (cause: unknown): void =>
      reject(
        new TypeError('gmFetch failed: a network error, or no @connect for the host', { cause }),
      )
    handle = sendThroughManager({
      url,
      method: method?.toUpperCase() ?? 'GET',
      headers: Object.fromEntries(headers),
      ...(data !== undefined && { data }),
      ...(credentials === 'omit' && { anonymous: true }),
      ...(redirect && redirect !== 'follow' && { redirect }),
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
    return toResponse(await abortable(answer, signal), url)
  } finally {
    if (signal?.aborted) handle?.abort?.()
  }
}
