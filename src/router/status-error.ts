import { EXPOSED } from './answer-throw.js'
import { errorBody } from './error-body.js'

/** An error to throw from anywhere. `error` answers with its status and its text or fields. */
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
