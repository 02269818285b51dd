import type { RawResponse } from '../core/http/raw-response.js'

/** What a manager tells of a request so far. */
export interface Report extends RawResponse {
  response?: unknown
  responseText?: string | null
  loaded?: number | null
  total?: number | null
}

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
  responseType?: 'arraybuffer' | 'stream' | undefined
  overrideMimeType?: string
  onloadstart?(report: Report): void
  onreadystatechange?(report: Report): void
  onprogress?(report: Report): void
  onload?(report: Report): void
  onerror?(cause: unknown): void
  ontimeout?(cause: unknown): void
  onabort?(cause: unknown): void
}

/** Managers return an abort handle, a promise, both in one, or nothing. */
type Handle = { abort?(): void; catch?(onError: (cause: unknown) => void): unknown } | undefined
export type Send = ((request: ManagerRequest) => Handle) & { RESPONSE_TYPE_STREAM?: string }

// Managers give these as variables of the script's scope, not always as properties of the global.
declare const GM_xmlhttpRequest: Send | undefined
declare const GM: { xmlHttpRequest?: Send; info?: { scriptHandler?: string } } | undefined
declare const GM_info: { scriptHandler?: string } | undefined

export const api = (): NonNullable<typeof GM> => (typeof GM === 'object' ? GM : {})

export const managerName = (): string | undefined =>
  (typeof GM_info === 'object' ? GM_info : api().info)?.scriptHandler

export const findSend = (): Send => {
  const send = typeof GM_xmlhttpRequest === 'function' ? GM_xmlhttpRequest : api().xmlHttpRequest
  if (send) return send
  throw new Error(
    'gmFetch needs "// @grant GM_xmlhttpRequest" or "// @grant GM.xmlHttpRequest" in the script\'s header',
  )
}
