// Fetch's arguments in a manager's terms.

import { is } from '../client/kinds.js'
import { contextOf } from '../core/context.js'
import { type ManagerRequest, managerName } from './manager.js'
import { refererFor } from './referer.js'

/** The manager's timer runs this much longer than ours, so that the call ends with our reason. */
const GRACE_MS = 100

/** The options of a `Request` that bear on a manager's request. */
const OF_A_REQUEST = [
  'method',
  'headers',
  'signal',
  'credentials',
  'redirect',
  'cache',
  'referrer',
  'referrerPolicy',
] as const

export const isRequest = (input: unknown): input is Request => is(/Request]/, input)

/** As in fetch, an option that is `undefined` leaves the Request's own. */
export const withOptionsOf = (request: Request, init: RequestInit): RequestInit => {
  const own = OF_A_REQUEST.map((name) => [name, (init[name] === undefined ? request : init)[name]])
  return { ...init, ...Object.fromEntries(own), body: init.body }
}

const bodyOf = async (request: Request): Promise<Blob | null> => {
  const blob = await request.blob()
  return blob.size ? blob : null
}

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

const absolute = (url: unknown): URL => new URL(url as string, globalThis.document?.baseURI)

/** The options that a manager lacks become headers. */
export const toManagerRequest = async (
  input: unknown,
  init: RequestInit,
): Promise<ManagerRequest> => {
  const { method, credentials, redirect, cache, referrer, referrerPolicy } = init
  // All that the caller gave is read before the first wait, since a loop may change it right after.
  const url = absolute(isRequest(input) ? input.url : input)
  // A `Request` would strip Cookie, Referer and User-Agent, which a userscript may set.
  const headers = new Headers(init.headers)
  const body = init.body ?? (isRequest(input) ? await bodyOf(input) : null)
  const data = body == null ? undefined : await encode(body, headers)
  const suggest = (name: string, value: string | undefined): void => {
    if (value !== undefined && !headers.has(name)) headers.set(name, value)
  }
  if (referrer && referrer !== 'about:client')
    suggest('referer', refererFor(url, absolute(referrer), referrerPolicy))
  // Greasemonkey has no `anonymous`. In Violentmonkey this same header would turn cookies on.
  if (credentials === 'omit' && managerName() === 'Greasemonkey') suggest('cookie', '')
  // The browser's cache obeys these headers, whichever manager asks.
  const skipsCache = /^(no-store|no-cache|reload)$/.test(`${cache}`)
  if (skipsCache) {
    suggest('cache-control', cache === 'no-store' ? 'no-cache, no-store' : 'no-cache')
    suggest('pragma', 'no-cache')
  }
  const { deadline = Infinity, onUpload } = contextOf(init) ?? {}

  return {
    url: url.href,
    method: method?.toUpperCase() ?? 'GET',
    headers: Object.fromEntries(headers),
    ...(data !== undefined && { data }),
    ...(onUpload && { upload: { onprogress: ({ loaded, total }) => onUpload(loaded, total) } }),
    ...(credentials === 'omit' && { anonymous: true }),
    ...(redirect && redirect !== 'follow' && { redirect }),
    ...(skipsCache && { nocache: true }),
    // Greasemonkey can't abort, and six requests that hang would block their host for good.
    ...(deadline < Infinity && { timeout: Math.max(deadline - Date.now(), 0) + GRACE_MS }),
  }
}
