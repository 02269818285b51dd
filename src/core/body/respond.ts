import { type Head, rebuild } from './rebuild.js'
import type { Source, Streaming } from './source.js'

/**
 * A response that reads from `source`, and no further than its own reader does. It throws where a
 * script can make no stream, as in Firefox's content scripts under manifest 3.
 */
export const respond = (original: Streaming, source: Source, head: Head): Response => {
  let failure: unknown
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    try {
      const chunk = await source.read()
      if (chunk) controller.enqueue(chunk)
      else controller.close()
    } catch (error) {
      failure = error
      throw error
    }
  }
  // In Firefox's content scripts the global `ReadableStream` can be the page's, which may not call
  // the script's functions. For the same reason this is no TransformStream.
  const Stream = original.body.constructor as typeof ReadableStream
  const body = new Stream({ pull, cancel: source.cancel }, { highWaterMark: 0 })
  return rebuild(body, head, (error) => {
    throw failure ?? error
  })
}
