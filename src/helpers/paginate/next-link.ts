import { split } from '../../client/address.js'
import { readParameters } from '../../core/http/parameters.js'

// A quoted string may hold commas, semicolons and escaped quotes.
const LINK = /<([^<>]*)>((?:"(?:\\.|[^"\\])*"?|[^",])*)/g

/** React Native's `URL` would put any relative url after the whole of its base. */
const resolveLink = (link: string, page: string): string => {
  const [, path, origin] = split(page)
  const start = link.startsWith('?') ? path : /^\/(?![/\\])/.test(link) ? origin : ''
  return new URL((start ?? '') + link, page).href
}

/** The first link from `page` whose `rel` includes `next`, in a `Link` header (RFC 8288). */
export const nextLink = (header: string, page: string): string | undefined => {
  for (const [, target = '', text = ''] of header.matchAll(LINK)) {
    const parameters = readParameters(text)
    if (!/(^|\s)next(\s|$)/i.test(parameters.get('rel') ?? '')) continue
    // An anchor makes it the link of another resource, or of a part of this one.
    if (new URL(parameters.get('anchor') ?? '', page).href !== new URL('', page).href) continue
    return resolveLink(target, page).split('#')[0]
  }
  return undefined
}
