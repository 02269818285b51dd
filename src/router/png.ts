import { createResponse, type Formatter } from './create-response.js'

/** An `image/png` response. */
export const png: Formatter = /* @__PURE__ */ createResponse('image/png')
