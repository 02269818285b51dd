import { createResponse, type Formatter } from './create-response.js'

/** An `image/jpeg` response. */
export const jpeg: Formatter = /* @__PURE__ */ createResponse('image/jpeg')
