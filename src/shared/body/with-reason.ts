import { abortable } from '../abortable.js'
import { overlay, READERS } from './overlay.js'

// Apart from the response, which its body must not hold: fetch frees the connection of a dropped one.
const guardReaders = (body: ReadableStream, signal: AbortSignal): void => {
  const { getReader } = body
  overlay(body, {
    getReader(...options: []) {
      const reader = getReader.apply(body, options) as ReadableStreamDefaultReader
      const { read } = reader
      return overlay(reader, { read: (...view: []) => abortable(read.apply(reader, view), signal) })
    },
  })
}

/**
 * Has a body's reads end with the signal's reason. Firefox and WebKit give an AbortError whatever
 * that is, and so does Node to a late reader. The response stays the platform's own.
 */
export const withReason = (response: Response, signal: AbortSignal): Response => {
  const { body, clone } = response
  for (const name of READERS) {
    const read: (() => Promise<unknown>) | undefined = response[name]
    if (read) overlay(response, { [name]: () => abortable(read.call(response), signal) })
  }
  if (body?.getReader) guardReaders(body, signal)
  return overlay(response, { clone: () => withReason(clone.call(response), signal) })
}
