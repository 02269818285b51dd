// Add-ons read a body through a `Source` and hand on a new response. They don't clone a stream,
// but for Expo's: a clone buffers without bound, and in Node an abort after a clone's cancel is an
// unhandled rejection.
import type { Options } from '../../client/types.js'
import { hostHasStreams, isBodiless } from './rebuild.js'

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
 * The stream is locked at once. After an abort, Node 20 ends one that is not locked as if it were
 * empty.
 */
export const openStream = (response: Streaming): Source & { release(): void } => {
  const reader = response.body.getReader()
  return {
    read: async () => (await reader.read()).value,
    cancel: (reason) => void reader.cancel(reason).catch(() => {}),
    release: () => reader.releaseLock(),
  }
}

/**
 * Whether an add-on hands this body on as a stream of its own. Expo's bodies are streams, but only
 * its own responses can give a Blob. So there a body that is wanted whole is read from a clone, and
 * the response itself goes on.
 */
export const isRelayed = (response: Response, { parse }: Options): response is Streaming =>
  (parse === false || hostHasStreams()) && hasStream(response)

/** Takes over any body. Where fetch has no streams it holds the whole, which comes as one chunk. */
export const open = (response: Response, init: Options): Source => {
  if (isRelayed(response, init)) return openStream(response)
  if (hasStream(response)) {
    const { read, cancel } = openStream(response.clone() as Streaming)
    const cancelBoth = (reason: unknown): void => {
      cancel(reason)
      discard(response)
    }
    return { read, cancel: cancelBoth }
  }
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
