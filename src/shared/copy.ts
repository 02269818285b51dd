import { canRebuild, rebuild } from './rebuild.js'
import { relay } from './relay.js'

/** A clone of a response, whose reading `signal` can stop without harm to the original. */
export const copy = (response: Response, signal: AbortSignal | null | undefined): Response => {
  const clone = response.clone()
  return canRebuild(clone)
    ? rebuild(
        relay(clone.body, (chunk) => chunk, signal),
        response,
      )
    : clone
}
