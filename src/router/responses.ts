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

/**
 * Makes a function like `json` for another content type. `transform` turns a value into the body.
 *
 * @example
 * const csv = createResponse('text/csv')
 * Router().get('/export', () => csv('id,name'))
 */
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

/**
 * Makes an `application/json` response.
 *
 * @example
 * Router().post('/users', () => json({ id: 1 }, { status: 201 }))
 */
export const json: Formatter = /* @__PURE__ */ createResponse(
  'application/json; charset=utf-8',
  JSON.stringify,
)

/**
 * Makes a `text/plain` response.
 *
 * @example
 * Router().get('/health', () => text('ok'))
 */
export const text: Formatter = /* @__PURE__ */ createResponse('text/plain; charset=utf-8', String)

/**
 * Makes a `text/html` response.
 *
 * @example
 * Router().get('/', () => html('<h1>Hello</h1>'))
 */
export const html: Formatter = /* @__PURE__ */ createResponse('text/html; charset=utf-8')

/**
 * Makes an `image/jpeg` response.
 *
 * @example
 * Router().get('/photo', () => jpeg(file))
 */
export const jpeg: Formatter = /* @__PURE__ */ createResponse('image/jpeg')

/**
 * Makes an `image/png` response.
 *
 * @example
 * Router().get('/photo', () => png(file))
 */
export const png: Formatter = /* @__PURE__ */ createResponse('image/png')

/**
 * Makes an `image/webp` response.
 *
 * @example
 * Router().get('/photo', () => webp(file))
 */
export const webp: Formatter = /* @__PURE__ */ createResponse('image/webp')

/**
 * Makes a response with no body.
 *
 * @example
 * Router().delete('/users/:id', () => status(204))
 */
export const status = (code: number, init?: ResponseInit): Response =>
  new Response(null, { ...init, status: code })
