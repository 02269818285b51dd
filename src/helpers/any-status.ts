import type { HttpError } from '../client/types.js'
import { check } from '../core/check.js'
import { isResponse } from './expect-response.js'
import { isHttpError } from './is-http-error.js'

const responseOf = (error: unknown): Response => {
  if (isHttpError(error)) return (error as HttpError).response
  throw error
}

/**
 * The `Response` of a call that was made with `parse: false`, whatever its status. A network error
 * or an abort still rejects.
 *
 * @example
 * const response = await anyStatus(api.get('/health', { parse: false }))
 * if (response.status === 404) console.log('Not there yet')
 */
export const anyStatus = async (call: Promise<unknown>): Promise<Response> => {
  const outcome = await Promise.resolve(call).catch(responseOf)
  // A tuple has one of its two places empty. A list of data may be of any length.
  const isTuple = Array.isArray(outcome) && outcome.length === 2 && outcome.includes(undefined)
  const response = isTuple ? (outcome[1] ?? (outcome[0] && responseOf(outcome[0]))) : outcome
  check(isResponse(response), 'anyStatus: expected a call that was made with { parse: false }')
  return response
}
