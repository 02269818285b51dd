import type { RawResponse } from '../core/http/raw-response.js'

export interface ManagerRequest {
  url: string
  method: string
  headers: Record<string, string>
  data?: string | Blob
  anonymous?: true
  redirect?: string
  nocache?: true
  /** In ms. */
  timeout?: number
  upload?: { onprogress(event: { loaded: number; total: number }): void }
  responseType: 'arraybuffer'
  onload(response: RawResponse): void
  onerror(cause: unknown): void
  ontimeout(cause: unknown): void
  onabort(cause: unknown): void
}

/** Managers return an abort handle, a promise, both in one, or nothing. */
type Handle = { abort?(): void; catch?(onError: (cause: unknown) => void): unknown } | undefined
type Send = (request: ManagerRequest) => Handle

// Managers give these as variables of the script's scope, not always as properties of the global.
declare const GM_xmlhttpRequest: Send | undefined
declare const GM: { xmlHttpRequest?: Send; info?: { scriptHandler?: string } } | undefined

export const isGreasemonkey = (): boolean =>
  typeof GM === 'object' && GM.info?.scriptHandler === 'Greasemonkey'

export const sendThroughManager: Send = (request) => {
  if (typeof GM_xmlhttpRequest === 'function') return GM_xmlhttpRequest(request)
  if (typeof GM === 'object' && typeof GM.xmlHttpRequest === 'function')
    return GM.xmlHttpRequest(request)
  throw new Error(
    'gmFetch needs "// @grant GM_xmlhttpRequest" or "// @grant GM.xmlHttpRequest" in the script\'s header',
  )
}
