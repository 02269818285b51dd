import { canRebuild, rebuild } from './rebuild.js'

/** A clone of a response, whose reading `signal` can stop without harm to the original. */
export const copy = (response: Response, signal: AbortSignal | null | undefined): Response => {
  const clone = response.clone()
  return canRebuild(clone)
    ? rebuild(clone.body.pipeThrough(new TransformStream(), signal ? { signal } : {}), response)
    : clone
}
