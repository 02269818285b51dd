import { answerThrow } from './answer-throw.js'
import { errorBody } from './error-body.js'
import { json } from './json.js'
import type { Untyped } from './types.js'

interface ErrorFormatter {
  /** JSON `{ status, error }`: the usual phrase, the text, or the object's fields merged in. */
  (status?: number, detail?: string | object): Response
  /** The answer to a throw, for `catch`. Only a `StatusError` reveals anything. */
  (thrown: unknown, ...rest: unknown[]): Response
}

export const error: ErrorFormatter = (status: unknown = 500, detail?: Untyped): Response =>
  // As `catch` it gets the request second. Then even a number is something thrown.
  typeof status !== 'number' || typeof detail?.headers?.get === 'function'
    ? answerThrow(status)
    : json(errorBody(status, detail), { status })
