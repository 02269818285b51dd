import type { Wait } from '../abort.js'
import { respond } from './respond.js'
import { hasStream, openStream } from './source.js'

/** A response whose reads each pass through `wait`, and that calls `end` once its body is done with. */
export const untilRead = (response: Response, wait: Wait, end: () => void): Response => {
  if (!hasStream(response)) {
    end()
    return response
  }
  const source = openStream(response)
  const cancel = (reason?: unknown): void => {
    end()
    source.cancel(reason)
  }
  const read = async (): Promise<Uint8Array | undefined> => {
    try {
      const chunk = await wait(source.read)
      if (!chunk) end()
      return chunk
    } catch (error) {
      cancel(error)
      throw error
    }
  }
  try {
    return respond(response, { read, cancel }, response)
  } catch {
    // Where a script can make no stream, the signal alone ends the body.
    return response
  }
}
