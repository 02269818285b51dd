import { createResponse, type Formatter } from './create-response.js'

/** An `image/webp` response. */
export const webp: Formatter = /* @__PURE__ */ createResponse('image/webp')
