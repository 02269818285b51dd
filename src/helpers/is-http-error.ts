import { is } from '../is.js'
import type { HttpError } from '../types.js'

/** Whether an error is the client's rejection for a response that is not ok. */
export const isHttpError = <Body = unknown>(error: unknown): error is HttpError<Body> =>
  is(error, /Error]/) &&
  is((error as HttpError).response, /Response]/) &&
  (error as HttpError).status === (error as HttpError).response.status &&
  'body' in (error as HttpError)
