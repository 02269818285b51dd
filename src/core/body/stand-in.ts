// For Expo, whose `Response` can hold no stream, and for Firefox's content scripts under manifest 3,
// which can make none.
import { fromBytes, readAll } from './bytes.js'
import { type Head, overlay, READERS, rebuild } from './rebuild.js'
import type { Source } from './source.js'

/**
 * A chunk, and the read of the next one. A clone keeps its own position, and reads on from there.
 */
interface Position {
  next?: Promise<[Uint8Array | undefined, Position]>
}

/** A response whose `body` is as much of a `ReadableStream` as the add-ons and the helpers use. */
export const standIn = (source: Source, head: Head, position: Position = {}): Response => {
  const cancel = async (reason: unknown): Promise<void> => source.cancel(reason)
  const read: Source['read'] = async () => {
    position.next ??= source.read().then((chunk) => [chunk, {}])
    const [chunk, next] = await position.next
    if (chunk) position = next
    return chunk
  }
  // It has no prototype, so an outer add-on can't take its constructor for `ReadableStream`'s, and
  // makes a stand-in too.
  const body = {
    __proto__: null,
    locked: false,
    cancel,
    getReader() {
      if (body.locked) throw new TypeError('The body has been read already')
      body.locked = true
      const releaseLock = (): void => {
        body.locked = false
      }
      return { cancel, releaseLock, read: () => read().then((value) => ({ done: !value, value })) }
    },
  }

  const made = overlay(rebuild(null, head), 'body', body)
  for (const name of READERS) {
    overlay(made, name, async () => {
      body.getReader()
      const bytes = await readAll({ read, cancel })
      // React Native can make no response of bytes that are not text.
      if (name === 'bytes') return bytes
      return name === 'arrayBuffer' ? bytes.buffer : fromBytes(bytes, head)[name]()
    })
  }
  return overlay(made, 'clone', () => standIn(source, head, position))
}
