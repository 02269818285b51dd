import { PHRASES } from './phrases.js'
import { json } from './responses.js'

/**
 * Marks a `StatusError`. No data can forge a symbol, so the client's error for an upstream failure,
 * which has a `status` and a `body` too, is never passed on. And `AutoRouter` needn't hold the
 * class.
 */
const EXPOSED: unique symbol = /* @__PURE__ */ Symbol.for('StatusError')

/** The router's own errors. Unlike `error`, this brings no table of phrases into a bundle. */
export const refuse = (status: number, error: string): Response =>
  json({ status, error }, { status })

/**
 * Next.js's `redirect()` and `notFound()` throw, for Next.js to catch. The client's error has a
 * `response`, and may have a `digest` from an upstream body.
 */
const isForNext = (thrown: unknown): boolean =>
  /^(NEXT|DYNAMIC)_/.test((thrown as { digest: string })?.digest) &&
  !(thrown as { response?: unknown }).response

/** A `StatusError` keeps its status and body. Any other throw is logged, and reveals nothing. */
export const answerThrow = (thrown: unknown): Response => {
  if (isForNext(thrown)) throw thrown
  if ((thrown as { [EXPOSED]?: true } | undefined)?.[EXPOSED]) {
    return json((thrown as StatusError).body, { status: (thrown as StatusError).status })
  }
  console.error(thrown)
  return refuse(500, 'Internal Server Error')
}

/** `{ status, error }`, with the text in place of the phrase, or the object's fields merged in. */
const errorBody = (
  status: number,
  detail?: string | object,
): { status: number; error: unknown } => ({
  status,
  error: PHRASES[status] ?? 'Unknown Error',
  ...(typeof detail === 'string' ? { error: detail } : detail),
})

/**
 * An error to throw from anywhere. The router answers with its status, and its text or fields.
 *
 * @example
 * throw new StatusError(422, { field: 'title' })
 */
export class StatusError extends Error {
  [field: string]: unknown
  declare status: number
  /** What is sent, as JSON. */
  declare body: object

  constructor(status = 500, detail?: string | object) {
    const body = errorBody(status, detail)
    super(String(body.error))
    // Defined, not assigned, so that a field named `__proto__` stays a field.
    const fields = { name: 'StatusError', ...body, status, body, [EXPOSED]: true }
    Object.defineProperties(this, Object.getOwnPropertyDescriptors(fields))
  }
}

export interface ErrorFormatter {
  /**
   * Makes the JSON response `{ status, error }`, with the usual phrase, your text, or your fields.
   *
   * @example
   * AutoRouter().get('/users/:id', () => error(404, 'No such user'))
   */
  (status?: number, detail?: string | object): Response
  /**
   * Answers a throw, as a router's `catch`. Only a `StatusError` reveals anything.
   *
   * @example
   * export default Router({ catch: error })
   */
  (thrown: unknown, ...rest: unknown[]): Response
}

/**
 * Makes a JSON response for an error. As a router's `catch`, it answers whatever was thrown.
 *
 * @example
 * AutoRouter().get('/users/:id', () => error(404, 'No such user'))
 */
export const error: ErrorFormatter = (status: unknown = 500, detail?: unknown): Response =>
  // When it is used as `catch`, the second argument is the request. Then the first is what was
  // thrown, even if it is a number.
  typeof status !== 'number' ||
  typeof (detail as Partial<Request> | undefined)?.headers?.get === 'function'
    ? answerThrow(status)
    : json(errorBody(status, detail as object), { status })
