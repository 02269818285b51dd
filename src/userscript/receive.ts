// The body of an exchange: whole, from the manager's stream, or from its growing text.
import { within } from '../core/abort.js'
import type { Head } from '../core/body/rebuild.js'
import { openStream, type Source, type Streaming } from '../core/body/source.js'
import { type Exchange, failure } from './exchange.js'
import { chooseRecovery, MARK_SIZE, mayDropMark, mayLag, type Recover } from './partial-text.js'
import { isCutPacked, lostBytes, sizeDue } from './shortfall.js'

/** After `onload`, how long a stream that still owes bytes may stay silent, in ms. */
const LATE_MS = 1000
/** The same, for a stream that has given all that it is known to owe. */
const QUIET_MS = 20

const bytesOf = ({ last }: Exchange): Uint8Array<ArrayBuffer> | undefined =>
  (last?.response as ArrayBuffer | undefined)?.byteLength === undefined
    ? undefined
    : new Uint8Array(last?.response as ArrayBuffer)

/**
 * Waits for the end. `onProgress` hears of the bytes on the way, and by throwing ends the request.
 */
export const receiveWhole = async (
  exchange: Exchange,
  onProgress?: (loaded: number) => void,
): Promise<Uint8Array<ArrayBuffer>> => {
  try {
    await exchange.until(() => {
      if (!exchange.last && exchange.loaded) onProgress?.(exchange.loaded)
      return exchange.last
    })
  } catch (error) {
    exchange.abort(error)
    throw error
  }
  return bytesOf(exchange) ?? new Uint8Array()
}

export const checkUncut = (exchange: Exchange, head: Head, size: number): void => {
  if (isCutPacked(head, exchange, size))
    throw failure(`the connection broke after ${exchange.loaded} of ${exchange.total} bytes`)
}

let hasWarned = false

const warnOfBuffering = (): void => {
  if (hasWarned) return
  hasWarned = true
  console.warn(
    'gmFetch: this manager gives no part of a body before its end, so a stream yields only then',
  )
}

/**
 * Gives the body as it comes, and fails if it is seen to lack bytes.
 * `askAgain` gives the whole body of a second request, for a text whose bytes can't be worked out.
 */
export const receiveLive = (
  exchange: Exchange,
  head: Head,
  askAgain: (() => Promise<Uint8Array>) | undefined,
): Source => {
  let stream: Source | undefined
  let recover: Recover | undefined
  let charactersTaken = 0
  let bytesGiven = 0
  let isReplaced = false

  const hasNews = (): unknown => {
    if (exchange.stream || exchange.last || exchange.text.length > charactersTaken) return true
    // A byte-order mark or a gzip's start may come without text, but not this much.
    if (!exchange.text && exchange.loaded > 20) warnOfBuffering()
    return false
  }

  const readStream = async (body: ReadableStream<Uint8Array>): ReturnType<Source['read']> => {
    stream ??= openStream({ body } as Streaming)
    const reading = stream.read()
    let isSettled = false
    const settle = (): void => {
      isSettled = true
      exchange.wake()
    }
    reading.then(settle, settle)
    // The reports decide how the body ends. ScriptCat never closes its stream, and when a request
    // fails, a stream may stay open or close as if all were well.
    await exchange.until(() => isSettled || exchange.last)
    const due = sizeDue(head, exchange.loaded, true)
    const patience = due && bytesGiven >= due ? QUIET_MS : LATE_MS
    const chunk = await (isSettled ? reading : within(patience, reading))
    if (!chunk) await exchange.until(() => exchange.last)
    return chunk
  }

  const replace = async (ask: () => Promise<Uint8Array>): Promise<Uint8Array> => {
    isReplaced = true
    exchange.abort(undefined)
    return ask()
  }

  const readText = async (): ReturnType<Source['read']> => {
    const fresh = exchange.text.slice(charactersTaken)
    if (!fresh) {
      if (bytesGiven) return undefined
      // A manager may give bytes, whatever it was asked for. Bytes that gave no text were a mark.
      const bytes = bytesOf(exchange)
      if (bytes?.length) return bytes
      return exchange.loaded && askAgain ? replace(askAgain) : undefined
    }
    recover ??= chooseRecovery(fresh, exchange.loaded, head.headers, !!askAgain)
    if (!recover && !exchange.last && mayLag(fresh, exchange.loaded, head.headers)) {
      await exchange.until(() => exchange.last || exchange.text.length > fresh.length)
      return readText()
    }
    if (!recover) {
      if (askAgain) return replace(askAgain)
      throw lostBytes('its text does not tell them')
    }
    charactersTaken += fresh.length
    return recover(fresh)
  }

  const checkWhole = (): void => {
    checkUncut(exchange, head, bytesGiven)
    const due = sizeDue(head, exchange.loaded, !!stream)
    const lacksMarkAlone = mayDropMark(recover) && bytesGiven + MARK_SIZE === due
    if (bytesGiven >= due || lacksMarkAlone) return
    // If the manager gave all that it got, the connection broke: ScriptCat reports that as a load.
    const isCut = bytesGiven > 0 && bytesGiven === exchange.loaded
    throw lostBytes(`it gave ${bytesGiven} of ${due}`, isCut ? TypeError : RangeError)
  }

  const read: Source['read'] = async () => {
    if (isReplaced) return undefined
    await exchange.until(hasNews)
    const chunk = await (exchange.stream ? readStream(exchange.stream) : readText())
    bytesGiven += chunk?.length ?? 0
    if (!chunk) checkWhole()
    return chunk
  }

  return { read, cancel: exchange.abort }
}
