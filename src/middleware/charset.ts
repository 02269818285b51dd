import type { Middleware } from '../client/types.js'
import { canRebuild, rebuild } from '../shared/rebuild.js'
import { relay } from '../shared/relay.js'

// An event stream is UTF-8 by definition, and may stay silent for long.
const TEXT_TYPE = /^(;|$|text\/(?!event-stream)|[^;]*[/+](xml|(x-)?(nd)?jsonl?) *(;|$))/i
const CHARSET = /; *charset *= *["']?([^"'; ]*)["']?/i

/** The encoding that a byte-order mark gives, from a look at a clone's first bytes. */
const readMark = async (response: Response): Promise<string | undefined> => {
  const reader = (response.clone().body as ReadableStream<Uint8Array>).getReader()
  const bytes: number[] = []
  // Every mark starts at 0xEF or above, so other text needs one byte only.
  while (bytes.length < 3 && (bytes[0] ?? 0xef) >= 0xef) {
    const { value } = await reader.read()
    if (!value) break
    bytes.push(...value.subarray(0, 3))
  }
  reader.cancel().catch(() => {})
  const [first, second, third] = bytes
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined
}

/** As in browsers, a label that the platform doesn't know counts as none. */
const known = (label: string | undefined): string | undefined => {
  try {
    return label && new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

/** Re-encodes text and JSON to UTF-8, from its byte-order mark, its declared charset or `fallback`. */
export const charset = (fallback = 'utf-8'): Middleware => {
  // This throws at once for a label that is misspelt.
  const { encoding: defaultEncoding } = new TextDecoder(fallback)

  return async (url, init, next) => {
    const response = await next(url, init)
    const type = response.headers.get('content-type') ?? ''
    const mayBeBinary = !type && (init.parse === 'blob' || init.parse === 'arrayBuffer')
    if (!canRebuild(response) || mayBeBinary || !TEXT_TYPE.test(type)) return response

    // If the body is cut, its reader gets the error: thrown here, it would hide an HTTP error.
    const mark = await readMark(response).catch(() => init.signal?.throwIfAborted())
    const encoding = mark || known(CHARSET.exec(type)?.[1]) || defaultEncoding
    if (encoding === 'utf-8') return response

    const decoder = new TextDecoder(encoding)
    const encoder = new TextEncoder()
    const body = relay(response.body, (chunk) =>
      encoder.encode(decoder.decode(chunk, { stream: !!chunk })),
    )
    const headers = new Headers(response.headers)
    headers.set('content-type', `${type.replace(CHARSET, '') || 'text/plain'}; charset=utf-8`)
    headers.delete('content-length')
    const { status, statusText } = response
    return rebuild(body, { status, statusText, headers, url: response.url })
  }
}
