// Add-ons read a body through a `Source` and hand on a new response. They never clone a stream: a
// clone buffers without bound, and in Node an abort after a clone's cancel is an unhandled
// rejection.
import { isBodiless } from './rebuild.js'

export interface Source {
  /** The next chunk, or `undefined` at the end. */
  read(): Promise<Uint8Array | undefined>
  cancel(reason?: unknown): void
}

export type Streaming = Response & { body: ReadableStream<Uint8Array> }

/**
 * Whether the body is a stream, which it never is in React Native. Call this only if you go on to
 * read the body: in SvelteKit's `load`, merely getting `body` makes `text()` and the like fail.
 */
export const hasStream = (response: Response): response is Streaming =>
  !isBodiless(response.status) && !!response.body?.getReader

/** Frees the connection of a response that nobody will read. */
export const discard = (response: Response): void => {
  response.body?.cancel?.().catch(() => {})
}

/**
 * The stream is locked only at the first read, so that fetch can still free its connection if it is
 * dropped unread.
 */
export const openStream = (response: Streaming): Source => {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  return {
    async read() {
      reader ??= response.body.getReader()
      return (await reader.read()).value
    },
    cancel(reason) {
      ;(reader ?? response.body).cancel(reason).catch(() => {})
    },
  }
}

/** Takes over any body. Where fetch has no streams it holds the whole, which comes as one chunk. */
export const open = (response: Response): Source => {
  if (hasStream(response)) return openStream(response)
  let isOver = isBodiless(response.status) || response.body !== undefined
  return {
    async read() {
      if (isOver) return undefined
      isOver = true
      return new Uint8Array(await response.clone().arrayBuffer())
    },
    cancel() {},
  }
}

/**
 * Shows each chunk to `step`, and at the end `undefined`. What it returns goes on in their place.
 */
export const through = (
  source: Source,
  step: (chunk: Uint8Array | undefined) => Uint8Array | undefined | Promise<Uint8Array | undefined>,
): Source => {
  let isOver = false
  return {
    cancel: source.cancel,
    async read() {
      if (isOver) return undefined
      const chunk = await source.read()
      isOver = !chunk
      return step(chunk)
    },
  }
}
