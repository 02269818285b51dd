/** Catches the usual slip with the helpers: passing decoded data, or a promise. */
export const expectResponse = (response: Response): void => {
  if (typeof response?.clone !== 'function') {
    throw new TypeError('Expected a Response: await a call with { parse: false }')
  }
}
