import type { MiddlewareInit } from '../../client/types.js'

type Failure = { message?: unknown; code?: unknown; cause?: { message?: unknown } } | undefined

/** Browsers start a message with the name of the function that threw. */
const endOf = (error: unknown): string => `${(error as Failure)?.message}`.slice(-20)

/**
 * Whether fetch has refused the request itself, as for a url that it can't parse. That is a
 * TypeError too, but no new attempt will cure it. A `Request` must be refused in the same words,
 * because some fetches take more than it does: SvelteKit's takes a relative url.
 */
export const isUnsendable = (url: string, init: MiddlewareInit, error: unknown): boolean => {
  const { code, cause } = Object(error) as NonNullable<Failure>
  if (code === 'ERR_INVALID_URL' || /^(unknown scheme|bad port)$/.test(`${cause?.message}`))
    return true
  try {
    new Request(url, { ...init, signal: null })
    return false
  } catch (refusal) {
    return endOf(refusal) === endOf(error)
  }
}
