import { split } from './address.js'
import { decode } from './decode.js'
import { is } from './kinds.js'
import type { HttpError, MiddlewareInit } from './types.js'

/** The rejection for a response that is not ok, with a JSON object's fields merged in. */
export const httpError = async (
  url: string,
  init: MiddlewareInit,
  response: Response,
): Promise<HttpError> => {
  let body: unknown
  try {
    body = await decode(response.clone())
  } catch {
    // A body that breaks off, or that a middleware has used up, can't hide the error.
  }
  // These fields are left out, or a body could replace the error's stack and its prototype.
  const { message, stack, __proto__, ...fields } = (is(/Object/, body) && body) as Record<
    string,
    string
  >
  return Object.assign(
    // A redirect that a browser hides has only its type to tell of it: `opaqueredirect`.
    Error(
      ((is(/String/, message) && message) ||
        response.statusText ||
        response.status ||
        response.type) as string,
    ),
    {
      method: init.method,
      // Errors end up in logs, so this is without its query and its credentials.
      url: split(url)[1].replace(/\/\/[^/?#]*@/, '//'),
      ...fields,
      status: response.status,
      response,
      body,
    },
  ) as HttpError
}
