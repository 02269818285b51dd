import { hasStream, openStream } from '../../core/body/source.js'
import { expectResponse } from '../expect-response.js'

export interface StreamOptions {
  /** The longest line or event, in characters. Default: 16,777,216 (16 MiB of ASCII). */
  limit?: number | undefined
}

export const DEFAULT_LIMIT = 16_777_216

export const checkLength = (what: string, length: number, limit: number): void => {
  if (length > limit) throw new RangeError(`${what} is over the limit of ${limit} characters`)
}

/**
 * A body's text, piece by piece. Where fetch has no streams, as in React Native, it is one piece.
 */
const openText = (
  response: Response,
): [read: () => Promise<[string, boolean]>, cancel: () => void] => {
  expectResponse(response)
  if (response.bodyUsed) throw new TypeError("The response's body has been read already")
  if (response.type === 'opaque') throw new TypeError("An opaque response's body can't be read")
  if (!hasStream(response)) {
    const whole = [response.text()]
    const read = async (): Promise<[string, boolean]> =>
      whole.length ? [((await whole.pop()) ?? '').replace(/^\ufeff/, ''), false] : ['', true]
    return [read, () => {}]
  }
  const source = openStream(response)
  // It drops a byte-order mark. A TextDecoderStream would throw in Firefox content scripts.
  const decoder = new TextDecoder()
  const read = async (): Promise<[string, boolean]> => {
    const chunk = await source.read()
    return [decoder.decode(chunk, { stream: !!chunk }), !chunk]
  }
  return [read, source.cancel]
}

/**
 * Yields the finished lines of each chunk, and last whatever follows the final line break. Only new
 * text is searched, so the time is linear however the body is cut. Stopping early cancels the body.
 */
export async function* readLines(
  response: Response,
  lineBreak: RegExp,
  limit: number,
): AsyncGenerator<[lines: string[], isFinished: boolean]> {
  const [read, cancel] = openText(response)
  let unfinished = ''
  let endedInCr = false
  try {
    for (;;) {
      const [text, done] = await read()
      // When a CR has ended a line, an LF at the start of the next chunk is its other half.
      const lines: string[] = (endedInCr ? text.replace(/^\n/, '') : text).split(lineBreak)
      if (text) endedInCr = text.endsWith('\r') && lineBreak.test('\r')
      lines[0] = unfinished + lines[0]
      if (done) return yield [lines, false]
      unfinished = lines.pop() as string
      yield [lines, true]
      // A line that never ends is handed over once it is too long, for the caller to refuse.
      if (unfinished.length > limit) return yield [[unfinished], false]
    }
  } finally {
    cancel()
  }
}
