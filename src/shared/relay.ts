/**
 * Passes a body through `step`, which gets each chunk and, at the end, `undefined`. It returns the
 * bytes to pass on. An error or a cancel on either side reaches the other.
 *
 * This pumps by hand because Firefox content scripts may not give a stream callbacks of their own.
 */
export const relay = (
  body: ReadableStream<Uint8Array>,
  step: (chunk: Uint8Array | undefined) => Uint8Array | undefined,
): ReadableStream<Uint8Array> => {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>()
  const reader = body.getReader()
  const writer = writable.getWriter()

  const pump = async (): Promise<void> => {
    for (;;) {
      const { value } = await reader.read()
      const bytes = step(value)
      if (bytes) await writer.write(bytes)
      if (!value) return writer.close()
    }
  }
  pump()
    .catch((error) => writer.abort(error))
    .catch(() => {})
  writer.closed.catch((error) => reader.cancel(error)).catch(() => {})
  return readable
}
