import type { Source } from './source.js'

/** A chunk, and the read of the next one. Whoever holds a link can read on from there. */
interface Link {
  next?: Promise<[Uint8Array | undefined, Link]>
}

/** As much of a `ReadableStream` as the add-ons and the helpers use. */
export type StandIn = Pick<ReadableStream, 'locked' | 'cancel'> & {
  getReader(): unknown
  copy(): StandIn
}

/** For Firefox's content scripts under manifest 3, which can make no stream of their own. */
export const standIn = (source: Source, link: Link = {}): StandIn => {
  const cancel = async (reason: unknown): Promise<void> => source.cancel(reason)
  const read = async (): Promise<{ done: boolean; value: Uint8Array | undefined }> => {
    link.next ??= source.read().then((chunk) => [chunk, {}])
    const [value, next] = await link.next
    if (value) link = next
    return { done: !value, value }
  }
  const stream = {
    locked: false,
    cancel,
    copy: () => standIn(source, link),
    getReader() {
      if (stream.locked) throw new TypeError('The body has been read already')
      stream.locked = true
      return { read, cancel }
    },
  }
  return stream
}
