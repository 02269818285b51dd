// Add-ons read a body through a `Source` and hand on a new response. They never clone one: a clone
// buffers without bound, and in Node an abort after a clone's cancel is an unhandled rejection.
import { abortable } from './abortable.js'
import { type Head, headOf, isBodiless, rebuild } from './rebuild.js'

export interface Source {
  /** The next chunk, or `undefined` at the end. */
  read(): Promise<Uint8Array | undefined>
  cancel(reason?: unknown): void
}

export type Streaming = Response & { body: ReadableStream<Uint8Array> }

/** False also where fetch has no streams, as in React Native. */
export const hasStream = (response: Response): response is Streaming =>
  !!response.body?.getReader && !isBodiless(response.status)

/** Takes over a response's body. */
export const open = ({ body }: Streaming): Source => {
  const reader = body.getReader()
  return {
    read: async () => (await reader.read()).value,
    cancel(reason) {
      reader.cancel(reason).catch(() => {})
    },
  }
}

/** Shows each chunk to `step`, and at the end `undefined`. What it returns goes on in their place. */
export const through = (
  source: Source,
  step: (chunk: Uint8Array | undefined) => Uint8Array | undefined | Promise<Uint8Array | undefined>,
): Source => {
  let isOver = false
  return {
    ...source,
    async read() {
      if (isOver) return undefined
      const chunk = await source.read()
      isOver = !chunk
      return step(chunk)
    },
  }
}

/** As fetch does, this frees the connection of a body that was dropped unread. */
let dropped: FinalizationRegistry<Source> | undefined
const cancelSource = (source: Source): void => source.cancel()

/**
 * A response like `original` that reads from `source`, and no further than its own reader does.
 * An error or a cancel on either side reaches the other, and `signal` ends both with its reason.
 */
export const respond = (
  original: Streaming,
  source: Source,
  signal?: AbortSignal | null,
  head?: Partial<Head>,
): Response => {
  // In Firefox's content scripts the global `ReadableStream` can be the page's, which may not call
  // the script's functions. For the same reason this is no TransformStream.
  const Stream = original.body.constructor as typeof ReadableStream
  const body = new Stream<Uint8Array>(
    {
      cancel: source.cancel,
      async pull(controller) {
        try {
          let chunk: Uint8Array | undefined
          do chunk = await abortable(source.read(), signal)
          while (chunk?.length === 0)
          if (chunk) controller.enqueue(chunk)
          else controller.close()
        } catch (error) {
          source.cancel(error)
          throw error
        }
      },
    },
    { highWaterMark: 0 },
  )
  dropped ??= globalThis.FinalizationRegistry && new FinalizationRegistry(cancelSource)
  dropped?.register(body, source)
  return rebuild(body, { ...headOf(original), ...head })
}
