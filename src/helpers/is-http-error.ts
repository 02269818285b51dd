import { is } from '../client/kinds.js'
import type { HttpError } from '../client/types.js'
import { isResponse } from './expect-response.js'

/**
 * Whether an error is either tier's rejection for a response that is not ok. Tiny's has no `body`.
 */
export const isHttpError = <Body = unknown>(error: unknown): error is HttpError<Body> =>
  is(/Error]/, error) &&
  isResponse((error as HttpError).response) &&
  (error as HttpError).status === (error as HttpError).response.status &&
  // Other clients' errors have these fields too, but a class of their own.
  ('body' in (error as HttpError) || Object.getPrototypeOf(error).constructor.name === 'Error')
