import { type Head, rebuild } from './rebuild.js'
import type { Source, Streaming } from './source.js'

/**
 * A response that reads from `source`, and no further than its own reader does. It throws where a
 * script can make no stream, as in Firefox's content scripts under manifest 3.
 */
export const respond = (original: Streaming, source: Source, head: Head): Response => {
  let failure: unknown
  const pull = async (controller: ReadableByteStreamController): Promise<void> => {
    try {
      let chunk = await source.read()
      while (chunk?.length === 0) chunk = await source.read()
      // A copy, because a byte stream takes the whole buffer away from its owner.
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
  // Of bytes where the host has such streams, as fetch's own is, so that it has a BYOB reader.
  const type = (globalThis.ReadableByteStreamController && 'bytes') as 'bytes'
  const body = new Stream({ type, pull, cancel: source.cancel }, { highWaterMark: 0 })
  return rebuild(body, head, (error) => {
    throw failure ?? error
  })
}
