// Add-ons read a body through a `Source` and hand on a new response. They never clone one: a clone
// buffers without bound, and in Node an abort after a clone's cancel is an unhandled rejection.
import { isBodiless } from './rebuild.js'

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

/** The chunks as one. */
export const join = (chunks: Uint8Array[]): Uint8Array<ArrayBuffer> => {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}
