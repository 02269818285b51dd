// The one way in which an add-on puts itself between a streamed body and its reader.
import type { Race } from '../abort.js'
import { type Head, hostHasStreams, rebuild } from './rebuild.js'
import { hasStream, openStream, type Source, type Streaming } from './source.js'

/** As fetch does, this frees the connection of a body that was dropped unread. */
let dropped: FinalizationRegistry<Source['cancel']> | undefined
const callCancel = (cancel: Source['cancel']): void => cancel()

/** Passes each read through `race`, and cancels after one that fails. `end` hears of any end. */
const guard = (source: Source, race: Race, end?: () => void): Source => {
  const cancel = (reason?: unknown): void => {
    end?.()
    source.cancel(reason)
  }
  const read: Source['read'] = async () => {
    try {
      const chunk = await race(source.read)
      if (!chunk) end?.()
      return chunk
    } catch (error) {
      cancel(error)
      throw error
    }
  }
  return { read, cancel }
}

/**
 * A response that reads from `source`, and no further than its own reader does. It throws where a
 * script can make none.
 */
const respond = (original: Streaming, source: Source, head: Head): Response => {
  // Expo's `Response` would take the stream for the text `[object ReadableStream]`.
  if (!hostHasStreams()) throw TypeError()
  let failure: unknown
  const pull = async (controller: ReadableByteStreamController): Promise<void> => {
    try {
      let chunk = await source.read()
      while (chunk?.length === 0) chunk = await source.read()
      // The chunk is copied, because a byte stream detaches the buffer that it is given, and others
      // may still need that.
      if (chunk) return controller.enqueue(new Uint8Array(chunk))
      controller.close()
      controller.byobRequest?.respond(0)
    } catch (error) {
      failure = error
      throw error
    }
  }
  // In Firefox's content scripts the global `ReadableStream` can be the page's, which may not call
  // the script's functions. For the same reason this is no TransformStream.
  const Stream = original.body.constructor as typeof ReadableStream
  // fetch's own body is a byte stream. Without this type, `getReader({ mode: 'byob' })` would
  // throw.
  const type = (globalThis.ReadableByteStreamController && 'bytes') as 'bytes'
  const body = new Stream({ type, pull, cancel: source.cancel }, { highWaterMark: 0 })
  return rebuild(body, head, (error) => {
    throw failure ?? error
  })
}

interface Wrapping {
  race: Race
  /** Called once the body has been read, has failed, or has been cancelled or dropped. */
  end?: () => void
  head?: Head
  /**
   * Makes the response where a script can make no stream, as in Expo, and in Firefox's content
   * scripts under manifest 3.
   */
  standIn?: (source: Source, head: Head) => Response
}

/**
 * A response like `original` whose body comes from `source`. An error or a cancel on either side
 * reaches the other.
 */
export const wrapBody = (
  original: Streaming,
  source: Source,
  { race, end, head = original, standIn }: Wrapping,
): Response => {
  const guarded = guard(source, race, end)
  let response: Response
  try {
    response = respond(original, guarded, head)
  } catch {
    // With no stand-in the response stays as it is, and only its signal can end the body.
    if (!standIn) return original
    response = standIn(guarded, head)
  }
  dropped ??= globalThis.FinalizationRegistry && new FinalizationRegistry(callCancel)
  // It watches `guarded` and not the stream. Browsers may collect the stream object while its
  // reader is still reading, which would cancel a body in use.
  dropped?.register(guarded, guarded.cancel)
  return response
}

/** The same response, with each read of its body under `race`. */
export const untilRead = (response: Response, race: Race, end: () => void): Response => {
  if (!hasStream(response)) {
    end()
    return response
  }
  const source = openStream(response)
  const wrapped = wrapBody(response, source, { race, end })
  if (wrapped === response) source.release()
  return wrapped
}
