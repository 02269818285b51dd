// Ways to turn a body into UTF-8, chunk by chunk.
import { concat } from '../../core/body/bytes.js'

export type Convert = (chunk: Uint8Array, isLast: boolean) => Uint8Array

export const toUtf8 = (encoding: string): Convert => {
  const decoder = new TextDecoder(encoding)
  const encoder = new TextEncoder()
  // Always as a stream: Node 20 reads windows-1252 that comes in one piece as Latin-1, which has no
  // `€`.
  return (chunk, isLast) =>
    encoder.encode(decoder.decode(chunk, { stream: true }) + (isLast ? decoder.decode() : ''))
}

export const insistOnUtf8 = (advice: string): Convert => {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  return (chunk, isLast) => {
    try {
      decoder.decode(chunk, { stream: !isLast })
      return chunk
    } catch (cause) {
      throw new TypeError(`charset: the body declares no charset and is not UTF-8. ${advice}`, {
        cause,
      })
    }
  }
}

/** How many bytes, from the first that is not ASCII, decide between UTF-8 and the fallback. */
const SAMPLE = 1024
const LINE_BREAK = 0x0a

/**
 * JSON should be UTF-8, and mostly is where a site's pages are not. So the fallback counts only for
 * JSON that is not. ASCII reads the same in both, and goes on at once. A line's end is not held
 * back either, since a stream of lines may then fall silent.
 */
export const toUtf8UnlessItIs = (fallback: string): Convert => {
  let held = new Uint8Array()
  let convert: Convert | undefined
  return (chunk, isLast) => {
    if (convert) return convert(chunk, isLast)
    const bytes = concat([held, chunk])
    const first = bytes.findIndex((byte) => byte > 0x7f)
    if (first < 0) return bytes
    if (!isLast && bytes.length - first < SAMPLE && !bytes.includes(LINE_BREAK, first)) {
      held = bytes.slice(first)
      return bytes.slice(0, first)
    }
    try {
      convert = insistOnUtf8("It began as UTF-8, so read it with parse: 'arrayBuffer'")
      return convert(bytes, isLast)
    } catch {
      convert = toUtf8(fallback)
      return convert(bytes, isLast)
    }
  }
}
