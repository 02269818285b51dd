import type { Wait } from '../abort.js'
import { respond } from './respond.js'
import { hasStream, openStream, watch } from './source.js'

/** A response whose reads each pass through `wait`, and that calls `end` once its body is done with. */
export const untilRead = (response: Response, wait: Wait, end: () => void): Response => {
  if (!hasStream(response)) {
    end()
    return response
  }
  try {
    return respond(response, watch(openStream(response), wait, end), response)
  } catch {
    // Where a script can make no stream, the signal alone ends the body.
    return response
  }
}
