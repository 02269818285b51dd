import { isHome, split } from './address.js'
import { merge } from './merge.js'
import type { MiddlewareInit, Options } from './types.js'

/** Works out the url, and starts `init` off with the client's headers if they may go there. */
export const buildUrl = (
  defaults: Options,
  init: MiddlewareInit,
  target: string | URL,
  options: Options,
): string => {
  const [, path, origin, query] = split(target)
  // A base from a file of settings often ends in a space or a line break.
  const [, basePath, , baseQuery] = split(`${(!origin && init.base) || ''}`.trim())
  // A `#` marks where base and path meet, since neither can hold one. Backslashes, tabs and line
  // breaks are removed there along with the slashes. After a base of `/`, a url parser would take
  // what follows them for a host.
  const seam = /\/*#[\\/\t-\r]*/
  let url = (basePath + (path && basePath && '#') + path).replace(seam, '/')

  // The client's headers and query are often secrets. For a url on another origin `inherited` is
  // `false`, so none of them are sent.
  const inherited = (isHome(url, defaults.base) && defaults) as Options
  init.headers = merge(new Headers(), inherited.headers)
  for (const text of [
    baseQuery,
    query,
    `${merge(merge(new URLSearchParams(), inherited.query), options.query)}`,
  ]) {
    url += text && (/\?/.test(url) ? '&' : '?') + text
  }
  return url
}
