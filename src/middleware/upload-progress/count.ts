import type { OnUpload } from '../../core/context.js'

const CHUNK = 65_536

/**
 * The same Blob, counted as its `stream()` is read, which is how Node's fetch sends one. Unlike a
 * stream it has a `Content-Length`, and can be sent again after a redirect. Other fetches ignore
 * it.
 */
export const countBlob = (blob: Blob, onUpload: OnUpload): Blob => {
  const stream = (): ReadableStream<Uint8Array> => {
    let taken = 0
    return new ReadableStream(
      {
        // fetch asks for the next chunk once it has sent the last, so this is the moment to count
        // that one.
        async pull(controller) {
          onUpload(taken, blob.size)
          if (taken === blob.size) return controller.close()
          const chunk = await blob.slice(taken, taken + CHUNK).arrayBuffer()
          taken += chunk.byteLength
          controller.enqueue(new Uint8Array(chunk))
        },
      },
      { highWaterMark: 0 },
    )
  }
  return Object.assign(new Blob([blob]), { stream })
}

/** The same stream, web or Node, counted as it is read. */
export const countStream = (
  body: unknown,
  onLoaded: (loaded: number) => void,
): ReadableStream<Uint8Array> => {
  const reader = (body as Partial<ReadableStream>).getReader?.()
  const iterator: AsyncIterator<unknown> = reader
    ? {
        next: () => reader.read() as Promise<IteratorResult<unknown>>,
        return: async () => ({ done: true, value: await reader.cancel() }),
      }
    : (body as AsyncIterable<unknown>)[Symbol.asyncIterator]()
  let loaded = 0
  return new ReadableStream(
    {
      async pull(controller) {
        onLoaded(loaded)
        const { done, value } = await iterator.next()
        if (done) return controller.close()
        const chunk =
          typeof value === 'string' ? new TextEncoder().encode(value) : (value as Uint8Array)
        loaded += chunk.byteLength
        controller.enqueue(chunk)
      },
      cancel: async () => void (await iterator.return?.()),
    },
    { highWaterMark: 0 },
  )
}
