import { is } from '../client/kinds.js'
import type { HttpError } from '../client/types.js'
import { isResponse } from './expect-response.js'

/** Whether an error is the client's rejection for a response that is not ok. */
export const isHttpError = <Body = unknown>(error: unknown): error is HttpError<Body> =>
  is(/Error]/, error) &&
  isResponse((error as HttpError).response) &&
  (error as HttpError).status === (error as HttpError).response.status &&
  'body' in (error as HttpError)
