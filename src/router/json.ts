import { createResponse, type Formatter } from './create-response.js'

/** An `application/json` response. */
export const json: Formatter = /* @__PURE__ */ createResponse(
  'application/json; charset=utf-8',
  JSON.stringify,
)
