import { json } from './json.js'
import { refuse } from './refuse.js'
import type { Untyped } from './types.js'

/**
 * Marks a `StatusError`. No data can forge a symbol, so the client's error for an upstream failure,
 * which has a `status` and a `body` too, is never passed on. And `AutoRouter` needn't hold the class.
 */
export const EXPOSED: unique symbol = /* @__PURE__ */ Symbol.for('StatusError')

/** A `StatusError` keeps its status and body. Any other throw is logged, and reveals nothing. */
export const answerThrow = (thrown: Untyped): Response => {
  if (thrown?.[EXPOSED]) return json(thrown.body as object, { status: thrown.status })
  console.error(thrown)
  return refuse(500, 'Internal Server Error')
}
