// Managers lose parts of a body without a word, each in its own way. So every body is measured.
import type { Head } from '../core/body/rebuild.js'

/**
 * The error for a body that was read as it came. A body that is asked for whole takes another
 * route.
 */
export const lostBytes = (how: string, Kind: ErrorConstructor = RangeError): Error =>
  new Kind(
    `gmFetch: the manager has lost bytes of this body: ${how}. Read it with createGmFetch({ responseType: 'arraybuffer' })`,
  )

export const isCompressed = (headers: Headers): boolean =>
  !/^(identity)?$/i.test(headers.get('content-encoding') ?? '')

/** The bytes on the wire by `Content-Length`, or NaN, which fails every comparison. */
const lengthOf = ({ status, headers }: Head): number =>
  // A manager may keep a redirect's headers and drop its body.
  headers.has('transfer-encoding') || (status >= 300 && status < 400)
    ? Number.NaN
    : Number(headers.get('content-length') ?? Number.NaN)

/**
 * How many of the `loaded` bytes that a manager reports must reach the script. Of a compressed
 * body, Firefox's XMLHttpRequest counts the bytes on the wire, which may be more than the body has.
 * A count is known to be of unpacked bytes when it passes the length, or comes with a stream, which
 * fetch made.
 */
const bytesDue = (head: Head, loaded: number, isStream?: boolean): number => {
  const length = lengthOf(head)
  const countsTheBody =
    !isCompressed(head.headers) || loaded > length || (isStream && loaded !== length)
  return countsTheBody ? loaded : 0
}

/** The least size of the whole body, by the manager's last count and by the response's length. */
export const sizeDue = (head: Head, loaded: number, isStream?: boolean): number =>
  Math.max(bytesDue(head, loaded, isStream), (!isCompressed(head.headers) && lengthOf(head)) || 0)

/**
 * Firefox takes a compressed body that breaks off for one that has ended, but its count of the bytes
 * on the wire shows the cut. A count that equals the `size` unpacked is no such count.
 */
export const isCutPacked = (
  head: Head,
  { loaded, total }: { loaded: number; total: number },
  size: number,
): boolean =>
  isCompressed(head.headers) && loaded !== size && loaded < Math.min(total, lengthOf(head))

/** Whether a stream that ends early would be seen to lack bytes. */
export const showsItsEnd = (head: Head): boolean =>
  !isCompressed(head.headers) && lengthOf(head) >= 0
