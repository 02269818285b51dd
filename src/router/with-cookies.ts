// By RFC 6265 only spaces and tabs are padding. `trim` would also drop a no-break space, with which
// a cookie that a subdomain has set could pass for a `__Host-` one.
const unpad = (text: string): string => /[^ \t](.*[^ \t])?/s.exec(text)?.[0] ?? ''

/**
 * Sets `request.cookies`. Values stay as sent, and the first of a repeated name wins.
 *
 * @example
 * AutoRouter().get('/theme', withCookies, ({ cookies }) => cookies?.theme)
 */
export const withCookies = (request: Pick<Request, 'headers'>): void => {
  const cookies: Record<string, string> = Object.create(null)
  for (const pair of request.headers.get('cookie')?.split(';') ?? []) {
    const equals = pair.indexOf('=')
    const name = unpad(pair.slice(0, Math.max(equals, 0)))
    if (name) cookies[name] ??= unpad(pair.slice(equals + 1))
  }
  // Defined, not assigned: Next.js's request has a getter of this name.
  Object.defineProperty(request, 'cookies', {
    value: cookies,
    configurable: true,
    enumerable: true,
    writable: true,
  })
}
