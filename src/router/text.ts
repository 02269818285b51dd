import { createResponse, type Formatter } from './create-response.js'

/** A `text/plain` response. */
export const text: Formatter = /* @__PURE__ */ createResponse('text/plain; charset=utf-8', String)
