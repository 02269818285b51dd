/** What every manager hands to `onload`. */
export interface ManagerResponse {
  status: number
  statusText?: string
  responseHeaders?: string
  response?: ArrayBuffer | null
  finalUrl?: string
}

export interface ManagerRequest {
  url: string
  method: string
  headers: Record<string, string>
  data?: string | Blob
  anonymous?: true
  redirect?: string
  responseType: 'arraybuffer'
  onload(response: ManagerResponse): void
  onerror(cause: unknown): void
  ontimeout(cause: unknown): void
  onabort(cause: unknown): void
}

/** Managers return an abort handle, a promise, both in one, or nothing. */
type Handle = { abort?(): void; catch?(onError: (cause: unknown) => void): unknown } | undefined
type Send = (request: ManagerRequest) => Handle

// Managers give these as variables of the script's scope, not always as properties of the global.
declare const GM_xmlhttpRequest: Send | undefined
declare const GM: { xmlHttpRequest?: Send } | undefined

export const sendThroughManager: Send = (request) => {
  if (typeof GM_xmlhttpRequest === 'function') return GM_xmlhttpRequest(request)
  if (typeof GM === 'object' && typeof GM.xmlHttpRequest === 'function')
    return GM.xmlHttpRequest(request)
  throw new Error(
    'gmFetch needs "// @grant GM_xmlhttpRequest" or "// @grant GM.xmlHttpRequest" in the script\'s header',
  )
}
