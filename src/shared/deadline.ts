import type { MiddlewareInit } from '../client/types.js'

/** When the nearest `timeout` runs out, in ms since 1970. It is for transports that can't abort. */
export const DEADLINE: unique symbol = /* @__PURE__ */ Symbol.for('fetchlet.deadline')

export const deadlineOf = (init: RequestInit | MiddlewareInit): number =>
  (init as { [DEADLINE]?: number })[DEADLINE] ?? Number.POSITIVE_INFINITY
