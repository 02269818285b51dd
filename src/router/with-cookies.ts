import type { Untyped } from './types.js'

/** Sets `request.cookies`. Values stay as sent, and the first of a repeated name wins. */
export const withCookies = (request: Pick<Request, 'headers'>): void => {
  const cookies: Record<string, string> = Object.create(null)
  for (const pair of request.headers.get('cookie')?.split(';') ?? []) {
    const equals = pair.indexOf('=')
    const name = pair.slice(0, Math.max(equals, 0)).trim()
    if (name) cookies[name] ??= pair.slice(equals + 1).trim()
  }
  ;(request as Untyped).cookies = cookies
}
