import { abortable } from './abortable.js'

/**
 * Passes a body through `step`, which gets each chunk and, at the end, `undefined`. It returns the
 * bytes to pass on. An error or a cancel on either side reaches the other, and `signal` ends both.
 *
 * Not a TransformStream: in the Firefox content scripts that userscripts run in, that class is the
 * page's, and it throws on the script's chunks or loses them.
 */
export const relay = (
  body: ReadableStream<Uint8Array>,
  step: (chunk: Uint8Array | undefined) => Uint8Array | undefined,
  signal?: AbortSignal | null,
): ReadableStream<Uint8Array> => {
  const reader = body.getReader()
  // Not awaited: cancelling a clone's body settles only once its twin is cancelled too.
  const cancel = (reason: unknown): void => {
    reader.cancel(reason).catch(() => {})
  }
  return new ReadableStream({
    cancel,
    async pull(controller) {
      try {
        const { value } = await abortable(reader.read(), signal)
        const bytes = step(value)
        if (bytes) controller.enqueue(bytes)
        if (!value) controller.close()
      } catch (error) {
        cancel(error)
        throw error
      }
    },
  })
}
