import type { Options } from '../client/types.js'
import { abortable } from '../core/abort.js'
import { pipeStream } from '../core/body/pipe.js'
import { type Head, isBodiless, rebuild } from '../core/body/rebuild.js'
import type { Streaming } from '../core/body/source.js'
import { check, checkOptions } from '../core/check.js'
import { contextOf, type Marks } from '../core/context.js'
import { isRead } from '../core/http/methods.js'
import { headOfRaw } from '../core/http/raw-response.js'
import { type Exchange, failure, startExchange } from './exchange.js'
import { findSend, type ManagerRequest, managerName, type Report, type Send } from './manager.js'
import { BYTES_AS_TEXT } from './partial-text.js'
import { checkUncut, receiveLive, receiveWhole } from './receive.js'
import { isRequest, toManagerRequest, withOptionsOf } from './request.js'
import { showsItsEnd, sizeDue } from './shortfall.js'

export type GmFetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>

export interface GmFetchOptions {
  /**
   * The manager's function. Default: `GM_xmlhttpRequest` or `GM.xmlHttpRequest`, looked up at each
   * call.
   */
  request?: (details: never) => unknown
  /** `'arraybuffer'` never streams. */
  responseType?: 'arraybuffer' | undefined
  /** Other options reach the manager, such as Tampermonkey's `cookiePartition`. */
  [option: string]: unknown
}

/** These have the stream type, but may not say so on their function. */
const WITH_STREAMS = /^(Tampermonkey|ScriptCat)$/

/**
 * How to ask for a body that is read as it comes. Text is asked for with no `responseType`, because
 * under `'text'` Violentmonkey starts it again after each read.
 */
const asLive = (send: Send): Partial<ManagerRequest> =>
  send.RESPONSE_TYPE_STREAM || WITH_STREAMS.test(`${managerName()}`)
    ? { responseType: 'stream' }
    : { overrideMimeType: BYTES_AS_TEXT }

const headOfExchange = (exchange: Exchange, url: string, { redirect }: RequestInit): Head => {
  const head = headOfRaw(exchange.head as Report, url)
  // A manager that has no `redirect` option has followed it by now, but its answer is withheld.
  if (redirect === 'error' && (head.redirected || /^30[12378]$/.test(`${head.status}`))) {
    const error = failure("the response is a redirect, and redirect is 'error'")
    exchange.abort(error)
    throw error
  }
  return head
}

const fetchThrough = async (
  { request: given, ...own }: GmFetchOptions,
  input: string | URL | Request,
  init: RequestInit,
): Promise<Response> => {
  if (isRequest(input)) init = withOptionsOf(input, init)

  const send = (given as Send | undefined) ?? findSend()
  const { signal } = init
  const request = { ...own, ...(await abortable(toManagerRequest(input, init), signal)) }
  const { url, method } = request
  const hasBody = ({ status }: Head): boolean => !isBodiless(status) && method !== 'HEAD'
  const context = contextOf(init)

  const fetchWhole = async (): Promise<[Uint8Array<ArrayBuffer> | null, Head]> => {
    const exchange = startExchange(send, { ...request, responseType: 'arraybuffer' }, signal)
    const bytes = await receiveWhole(exchange, (loaded) => {
      context?.onActivity?.()
      if (exchange.head) context?.onDownload?.(loaded, headOfExchange(exchange, url, init))
    }).catch((error) => {
      // An HTTP error stays that error when `maxBytes` cuts it short.
      if (!(error instanceof RangeError && Number(exchange.head?.status) > 299)) throw error
      return null
    })
    const head = headOfExchange(exchange, url, init)
    const due = hasBody(head) ? sizeDue(head, exchange.loaded) : 0
    if (bytes && bytes.length < due)
      throw failure(`the manager gave ${bytes.length} of ${due} bytes. Send the request again`)
    if (bytes && hasBody(head)) checkUncut(exchange, head, bytes.length)
    return [bytes, head]
  }

  // If the client is going to read the body whole, bytes are faster than text or a stream.
  if (own.responseType === 'arraybuffer' || (context && (init as Options).parse !== false))
    return rebuild(...(await fetchWhole()))

  const live = asLive(send)
  const exchange = startExchange(send, { ...request, ...live }, signal)
  await exchange.until(() => exchange.last || exchange.head?.responseHeaders)
  const head = headOfExchange(exchange, url, init)
  if (!hasBody(head)) return rebuild(null, head)
  // ScriptCat ends a stream that has broken as if it were whole, so no cache may keep this one. A
  // header says so, because that survives any middleware in between.
  if (live.responseType && !showsItsEnd(head)) head.headers.append('cache-control', 'no-store')

  const askAgain = async (): Promise<Uint8Array> => {
    const [bytes, { status }] = await fetchWhole()
    if (!bytes || status !== head.status) throw failure('the answer changed while it was read')
    return bytes
  }
  const source = receiveLive(exchange, head, isRead(method) ? askAgain : undefined)
  // The response is only there for its body's class, which is the kind of stream that a script may
  // make here.
  return pipeStream(new Response(' ') as Streaming, source, signal, head)
}

/**
 * Makes a `gmFetch` with options of its own, or on a given function of the manager's.
 *
 * @example
 * const api = fetcher(base, { fetch: createGmFetch({ responseType: 'arraybuffer' }) })
 */
export const createGmFetch = (options: GmFetchOptions = {}): GmFetch => {
  checkOptions('createGmFetch', options)
  const { request, responseType, ...others } = options
  check(
    !('request' in options) || typeof request === 'function',
    "createGmFetch: request must be the manager's function. Is its @grant missing?",
  )
  // Options such as a cookie partition decide whose answer it is, so they name it to a cache.
  const name = `gmFetch${Object.keys(others).length ? JSON.stringify(others) : ''}`
  const marks: Marks = { name, isPrivileged: true }
  // The global fetch is read now. The result may be installed in its place, and would then call
  // itself.
  const pageFetch = globalThis.fetch
  // No manager can keep a redirect on the page's origin. The page's own fetch can, and reaches it.
  const send: GmFetch = async (input, init) =>
    (init?.mode ?? (input as Request).mode) === 'same-origin'
      ? pageFetch(input, init)
      : fetchThrough(options, input, init ?? {})
  return Object.assign(send, { $: marks })
}

/**
 * A fetch that goes through the userscript manager, and so reaches other origins. Grant
 * `GM_xmlhttpRequest` and `GM.xmlHttpRequest`, and list the host under `@connect`.
 *
 * @example
 * const api = fetcher('https://api.example.com', { fetch: gmFetch })
 */
export const gmFetch: GmFetch = /* @__PURE__ */ createGmFetch()
