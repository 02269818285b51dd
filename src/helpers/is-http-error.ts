import { is } from '../client/kinds.js'
import type { HttpError } from '../client/types.js'
import { isResponse } from './expect-response.js'

/**
 * Tells an error for a status such as 404 from a network error or a bug. An error of
 * `fetchlet/tiny` has no `body`.
 *
 * @example
 * await api.delete('/users/1').catch((error) => {
 *   if (!isHttpError(error) || error.status !== 404) throw error
 * })
 */
export const isHttpError = <Body = unknown>(error: unknown): error is HttpError<Body> =>
  is(/Error]/, error) &&
  isResponse((error as HttpError).response) &&
  (error as HttpError).status === (error as HttpError).response.status &&
  // Other clients' errors have these fields too, but a class of their own.
  ('body' in (error as HttpError) || Object.getPrototypeOf(error).constructor.name === 'Error')
