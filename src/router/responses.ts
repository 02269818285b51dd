import type { Loose, RequestLike } from './types.js'

/** Makes a response of a body. A `Response` or `undefined` passes through. */
export type Formatter = <Body>(
  body: Body,
  init?: ResponseInit | RequestLike,
) => Body extends undefined ? undefined : Response

/**
 * The tag finds the classes of Node's adapters, and `instanceof` those of polyfills, which have no
 * tag.
 */
export const isResponse = (value: unknown): value is Response =>
  value instanceof Response ||
  (value as Record<symbol, unknown> | undefined)?.[Symbol.toStringTag] === 'Response'

/** Makes a formatter for a content type. `transform` turns a value into the body. */
export const createResponse = (
  type: string,
  transform = (body: Loose): unknown => body,
): Formatter =>
  ((body: unknown, given?: ResponseInit & Partial<RequestLike>): unknown => {
    if (body === undefined || isResponse(body)) return body
    // In `finally` the second argument is the request, whose headers must not be sent back.
    const init = given?.method ? undefined : given
    const response = new Response(transform(body) as BodyInit, init)
    if (!new Headers(init?.headers).has('content-type')) response.headers.set('content-type', type)
    return response
  }) as Formatter

/** An `application/json` response. */
export const json: Formatter = /* @__PURE__ */ createResponse(
  'application/json; charset=utf-8',
  JSON.stringify,
)

/** A `text/plain` response. */
export const text: Formatter = /* @__PURE__ */ createResponse('text/plain; charset=utf-8', String)

/** A `text/html` response. */
export const html: Formatter = /* @__PURE__ */ createResponse('text/html; charset=utf-8')

/** An `image/jpeg` response. */
export const jpeg: Formatter = /* @__PURE__ */ createResponse('image/jpeg')

/** An `image/png` response. */
export const png: Formatter = /* @__PURE__ */ createResponse('image/png')

/** An `image/webp` response. */
export const webp: Formatter = /* @__PURE__ */ createResponse('image/webp')

/** A response with no body. */
export const status = (code: number, init?: ResponseInit): Response =>
  new Response(null, { ...init, status: code })
