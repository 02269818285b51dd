import { onAbort, type Signal, throwIfAborted } from '../../core/abort.js'
import { headOf } from '../../core/body/rebuild.js'
import {
  discard,
  hasStream,
  openStream,
  type Source,
  type Streaming,
  through,
} from '../../core/body/source.js'

/** The most bytes that are kept for a caller who reads slower than the others. */
const MOST_BEHIND = 4_000_000

/**
 * Gives one caller the body. `resend` makes that caller's own request, should it fall too far
 * behind.
 */
export type Branch = (signal: Signal, resend: () => Promise<Response>) => Source

interface Reader {
  chunks: Uint8Array[]
  behind: number
  leave(reason?: unknown): void
}

/** The body of a second response from byte `skip` on, if it is the same body. */
const resume = (first: Response, second: Response, skip: number): Source => {
  const [before, after] = [headOf(first).headers, headOf(second).headers]
  const agree = (name: string): boolean => before.get(name) === after.get(name)
  const canResume = !skip || before.get('etag')?.startsWith('"')
  if (
    !hasStream(second) ||
    second.status !== first.status ||
    !canResume ||
    !['etag', 'content-type', 'content-length', 'last-modified'].every(agree)
  ) {
    discard(second)
    throw new RangeError(
      `dedupe: this reader fell over ${MOST_BEHIND} bytes behind another, and a new request did not give the same body`,
    )
  }
  return through(openStream(second), (chunk) => {
    const rest = chunk?.subarray(skip)
    skip = Math.max(skip - (chunk?.length ?? 0), 0)
    return rest
  })
}

/** Shares a body at the pace of its fastest reader. It is cancelled when all have left. */
export const fanOut = (response: Streaming): Branch => {
  const source = openStream(response)
  const readers = new Set<Reader>()
  let pulling: Promise<void> | undefined
  let isOver = false

  // After a failure `pulling` stays a rejected promise, so that every reader gets that error.
  const pull = async (): Promise<void> => {
    const chunk = await source.read()
    pulling = undefined
    isOver = !chunk
    if (!chunk) return
    for (const reader of readers) {
      if (reader.behind > MOST_BEHIND) {
        reader.leave()
      } else {
        // Each gets its own bytes, which it may change or transfer.
        reader.chunks.push(readers.size > 1 ? new Uint8Array(chunk) : chunk)
        reader.behind += chunk.length
      }
    }
  }

  return (signal, resend) => {
    let taken = 0
    let own: Promise<Source> | undefined
    const reader: Reader = {
      chunks: [],
      behind: 0,
      leave(reason) {
        release()
        reader.chunks = []
        readers.delete(reader)
        if (!readers.size) source.cancel(reason)
      },
    }
    readers.add(reader)
    // If the signal has aborted already, `onAbort` calls `leave` at once, which needs a `release`
    // to call.
    let release = (): void => {}
    release = onAbort(signal, reader.leave)

    return {
      async read() {
        while (readers.has(reader) && !reader.chunks.length && !isOver) {
          pulling ??= pull()
          await pulling
        }
        throwIfAborted(signal)
        if (!readers.has(reader)) {
          own ??= resend().then((second) => resume(response, second, taken))
          return (await own).read()
        }
        const chunk = reader.chunks.shift()
        if (!chunk) reader.leave()
        taken += chunk?.length ?? 0
        reader.behind -= chunk?.length ?? 0
        return chunk
      },
      cancel(reason) {
        reader.leave(reason)
        // Without this, a pending read would find that its reader has left, and send a new request.
        own ??= Promise.reject(reason)
        own.then(
          (source) => source.cancel(reason),
          () => {},
        )
      },
    }
  }
}
