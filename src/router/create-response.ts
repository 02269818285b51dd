import { isResponse } from './is-response.js'
import type { RequestLike, Untyped } from './types.js'

/** Makes a response of a body. A `Response` or `undefined` passes through. */
export type Formatter = <Body>(
  body: Body,
  init?: ResponseInit | RequestLike,
) => Body extends undefined ? undefined : Response

/** Makes a formatter for a content type. `transform` turns a value into the body. */
export const createResponse = (
  type: string,
  transform = (body: Untyped): Untyped => body,
): Formatter =>
  ((body: unknown, init?: Untyped): unknown => {
    if (body === undefined || isResponse(body)) return body
    // In `finally` the second argument is the request, whose headers must not be sent back.
    const response = new Response(transform(body), init?.method ? {} : init)
    response.headers.set('content-type', type)
    return response
  }) as Formatter
