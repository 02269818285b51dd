import { createResponse, type Formatter } from './create-response.js'

/** A `text/html` response. */
export const html: Formatter = /* @__PURE__ */ createResponse('text/html; charset=utf-8')
