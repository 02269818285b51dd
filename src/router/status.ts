/** A response with no body. */
export const status = (code: number, init?: ResponseInit): Response =>
  new Response(null, { ...init, status: code })
