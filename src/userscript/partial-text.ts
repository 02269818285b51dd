// Greasemonkey and Violentmonkey have no stream type, but report a response's text as it grows.
// Under the charset `x-user-defined` each byte is one character. But a byte-order mark beats any
// charset and is dropped, so the start of a text must show that there was none.
import { concat } from '../core/body/bytes.js'
import { isCompressed, lostBytes } from './shortfall.js'

export const BYTES_AS_TEXT = 'text/plain; charset=x-user-defined'

const HIGH_BYTE = /[\uf780-\uf7ff]/
const NO_BYTE = /[^\0-\x7f\uf780-\uf7ff]/
const UTF8_MARK = [0xef, 0xbb, 0xbf]
export const MARK_SIZE = 3
/** These are UTF-8 by definition, and their readers skip a mark. */
const LINES = /event-stream|ndjson|jsonl|json-seq/i

/** Gives the bytes of each new piece of the text. */
export type Recover = (text: string) => Uint8Array

const asBytes: Recover = (text) => new Uint8Array(text.length).map((_, at) => text.charCodeAt(at))
const asUtf8: Recover = (text) => new Uint8Array(new TextEncoder().encode(text))
const asEither: Recover = (text) => (NO_BYTE.test(text) ? asUtf8 : asBytes)(text)

const afterUtf8Mark = (): Recover => {
  let mark = new Uint8Array(UTF8_MARK)
  return (text) => {
    if (text.includes('\ufffd')) throw lostBytes('its text is not UTF-8')
    const bytes = concat([mark, asUtf8(text)])
    mark = new Uint8Array()
    return bytes
  }
}

/** Whether the bytes may lack a UTF-8 mark that the body had. */
export const mayDropMark = (recover: Recover | undefined): boolean => recover === asEither

/**
 * How to get the bytes back from a text that starts so, after `loaded` bytes, or `undefined` if
 * that can't be told. Firefox counts a compressed body before decompression, so then a count shows
 * nothing.
 */
export const chooseRecovery = (
  start: string,
  loaded: number,
  headers: Headers,
  canAskAgain: boolean,
): Recover | undefined => {
  const type = headers.get('content-type') ?? ''
  const isPacked = isCompressed(headers)
  const isDecoded = NO_BYTE.test(start)
  if (!isDecoded && (HIGH_BYTE.test(start) || loaded === start.length)) return asBytes
  if (LINES.test(type)) return asEither

  if (!isPacked && loaded) {
    // The decoder may hold back the start of a character.
    const lost = loaded - asUtf8(start).length - MARK_SIZE
    return lost >= 0 && lost <= 3 && !start.includes('\ufffd') ? afterUtf8Mark() : undefined
  }
  // The text is ASCII so far, so a mark may have been dropped unseen. That does no harm in HTML or
  // JSON.
  const isMarkIdle = /html|json/i.test(type) && !/utf-16/i.test(type)
  return !isDecoded && (!isPacked || isMarkIdle || !canAskAgain) ? asEither : undefined
}

/**
 * Whether a text may only be behind its count, as Violentmonkey's is by up to a megabyte until the
 * end. Two bytes a character and two more is UTF-16 with its mark.
 */
export const mayLag = (text: string, loaded: number, headers: Headers): boolean =>
  !isCompressed(headers) && loaded !== 2 * text.length + 2
