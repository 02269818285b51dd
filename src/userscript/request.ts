// Fetch's arguments in a manager's terms.
import { contextOf } from '../client/context.js'
import { is } from '../client/kinds.js'
import { type ManagerRequest, managerName } from './manager.js'

/** The manager's timer runs this much longer than ours, so that the call ends with our reason. */
const GRACE_MS = 100

export const fromRequest = async (
  request: Request,
  init: RequestInit,
): Promise<[string, RequestInit]> => {
  const { url, method, headers, signal, credentials, redirect, cache, referrer } = request
  const blob = await request.blob()
  const body = blob.size ? blob : null
  return [url, { method, headers, signal, credentials, redirect, cache, referrer, body, ...init }]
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

/** The `Referer` that the options ask for. */
const refererOf = ({ referrer, referrerPolicy }: RequestInit): string | undefined => {
  if (!referrer || referrer === 'about:client' || referrerPolicy === 'no-referrer') return undefined
  const { origin, pathname, search } = absolute(referrer)
  return origin + (/^(strict-)?origin$/.test(`${referrerPolicy}`) ? '/' : pathname + search)
}

/** The options that a manager lacks become headers. */
export const toManagerRequest = async (
  input: unknown,
  init: RequestInit,
): Promise<ManagerRequest> => {
  const { method, body, credentials, redirect, cache } = init
  // A `Request` would strip Cookie, Referer and User-Agent, which a userscript may set.
  const headers = new Headers(init.headers)
  const data = body == null ? undefined : await encode(body, headers)
  const suggest = (name: string, value: string | undefined): void => {
    if (value !== undefined && !headers.has(name)) headers.set(name, value)
  }
  suggest('referer', refererOf(init))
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
    url: absolute(input).href,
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
