/** By its methods, because polyfills and Node's adapters have response classes of their own. */
export const isResponse = (value: unknown): value is Response =>
  typeof (value as Response | undefined)?.clone === 'function' && 'ok' in (value as Response)

/** Catches the usual slip with the helpers: passing decoded data, or a promise. */
export const expectResponse = (response: Response): void => {
  if (!isResponse(response)) {
    throw new TypeError('Expected a Response: await a call with { parse: false }')
  }
}
