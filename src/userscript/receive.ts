// The body of an exchange: whole, from the manager's stream, or from its growing text.
import { openStream, type Source, type Streaming } from '../core/body/source.js'
import type { Exchange } from './exchange.js'
import { chooseRecovery, lostBytes, type Recover } from './partial-text.js'

const bytesOf = (response: unknown): Uint8Array<ArrayBuffer> | undefined =>
  (response as ArrayBuffer | undefined)?.byteLength === undefined
    ? undefined
    : new Uint8Array(response as ArrayBuffer)

/** Waits for the end. `onProgress` hears of the bytes on the way, and by throwing ends the request. */
export const receiveWhole = async (
  exchange: Exchange,
  onProgress?: (loaded: number) => void,
): Promise<Uint8Array<ArrayBuffer>> => {
  try {
    await exchange.until(() => {
      if (!exchange.isLoaded && exchange.loaded) onProgress?.(exchange.loaded)
      return exchange.isLoaded
    })
  } catch (error) {
    exchange.abort(error)
    throw error
  }
  return bytesOf(exchange.body?.response) ?? new Uint8Array()
}

let hasWarned = false

const warnOfBuffering = (): void => {
  if (hasWarned) return
  hasWarned = true
  console.warn(
    'gmFetch: this manager gives no part of a body before its end, so a stream yields only then',
  )
}

/** `askAgain` gives the whole body of a second request, for a text that has lost bytes. */
export const receiveLive = (
  exchange: Exchange,
  headers: Headers,
  askAgain: (() => Promise<Uint8Array>) | undefined,
): Source => {
  let stream: Source | undefined
  let recover: Recover | undefined
  let taken = 0
  let isOver = false
  const text = (): string => exchange.body?.responseText ?? ''

  const hasNews = (): unknown => {
    if (exchange.stream || exchange.isLoaded || text().length > taken) return true
    // A mark or a gzip's start may come without text, but not this much.
    if (!text() && Number(exchange.loaded) > 20) warnOfBuffering()
    return false
  }

  const readStream = async (body: ReadableStream<Uint8Array>): ReturnType<Source['read']> => {
    stream ??= openStream({ body } as Streaming)
    // When a request fails, its stream may stay open, or close as if all were well.
    const chunk = await new Promise<Uint8Array | undefined>((resolve, reject) => {
      stream?.read().then(resolve, reject)
      exchange.until(() => exchange.isLoaded).catch(reject)
    })
    if (!chunk) await exchange.until(() => exchange.isLoaded)
    return chunk
  }

  const read: Source['read'] = async () => {
    if (isOver) return undefined
    await exchange.until(hasNews)
    if (exchange.stream) return readStream(exchange.stream)

    const fresh = text().slice(taken)
    if (!fresh) {
      isOver = true
      if (taken) return undefined
      // A manager may give bytes, whatever it was asked for. Bytes that gave no text were a mark.
      return bytesOf(exchange.body?.response) ?? (exchange.loaded ? askAgain?.() : undefined)
    }
    recover ??= chooseRecovery(fresh, exchange.loaded, headers, !!askAgain)
    if (recover) {
      taken += fresh.length
      return recover(fresh)
    }
    isOver = true
    exchange.abort(lostBytes())
    if (!askAgain) throw lostBytes()
    return askAgain()
  }

  return { read, cancel: exchange.abort }
}
