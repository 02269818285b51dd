import { abortable } from '../abortable.js'
import { overlay, READERS } from './overlay.js'
import { type Head, headOf, rebuild } from './rebuild.js'
import { join, open, type Source, type Streaming } from './source.js'
import { type StandIn, standIn } from './stand-in.js'

/** When a script's stream fails, browsers' own `text()` and the like hide why. These pass the error on. */
const withReaders = (response: Response): Response => {
  const readers = READERS.filter((name) => name in response).map((name) => [
    name,
    async (): Promise<unknown> => {
      if (response.bodyUsed) throw new TypeError('The body has been read already')
      const source = open(response as Streaming)
      const chunks: Uint8Array[] = []
      for (let chunk = await source.read(); chunk; chunk = await source.read()) chunks.push(chunk)
      return new Response(join(chunks.splice(0)), { headers: response.headers })[name]()
    },
  ])
  const { clone } = response
  return overlay(response, { ...Object.fromEntries(readers), clone: () => withReaders(clone()) })
}

const withStandIn = (body: StandIn, head: Head): Response =>
  overlay(rebuild(null, head), { body, clone: () => withStandIn(body.copy(), head) })

/** As fetch does, this frees the connection of a body that was dropped unread. */
let dropped: FinalizationRegistry<Source> | undefined
const cancelSource = (source: Source): void => source.cancel()

/** The source with no empty chunks, and cancelled once it fails or the signal aborts a read. */
const guard = (source: Source, signal: AbortSignal | null | undefined): Source => ({
  ...source,
  async read() {
    try {
      for (;;) {
        const chunk = await abortable(source.read(), signal)
        if (chunk?.length !== 0) return chunk
      }
    } catch (error) {
      source.cancel(error)
      throw error
    }
  },
})

/**
 * A response like `original` that reads from `source`, and no further than its own reader does.
 * An error or a cancel on either side reaches the other, and `signal` ends both with its reason.
 */
export const respond = (
  original: Streaming,
  source: Source,
  signal?: AbortSignal | null,
  changes?: Partial<Head>,
): Response => {
  const head = { ...headOf(original), ...changes }
  const guarded = guard(source, signal)
  // In Firefox's content scripts the global `ReadableStream` can be the page's, which may not call
  // the script's functions. For the same reason this is no TransformStream.
  const Stream = original.body.constructor as typeof ReadableStream
  try {
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      const chunk = await guarded.read()
      if (chunk) controller.enqueue(chunk)
      else controller.close()
    }
    const body = new Stream({ pull, cancel: source.cancel }, { highWaterMark: 0 })
    // The body of a response that has a stand-in is a plain object.
    if ('getReader' in body) {
      dropped ??= globalThis.FinalizationRegistry && new FinalizationRegistry(cancelSource)
      // Not `body`: browsers collect that wrapper while a reader still reads the stream behind it.
      dropped?.register(pull, source)
      return withReaders(rebuild(body, head))
    }
  } catch {
    // Even the body's own class is the page's.
  }
  return withReaders(withStandIn(standIn(guarded), head))
}
