import { split } from '../../client/address.js'
import type { Decoded } from '../../client/types.js'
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

/** Where Django's REST framework, JSON:API, HAL, OData and Laravel put the next page. */
export const nextFields = (data: Decoded): unknown[] =>
  [
    data?.next,
    data?.links?.next,
    data?._links?.next,
    data?.['@odata.nextLink'],
    data?.next_page_url,
  ]
    .map((field) => field?.href ?? field)
    .filter(Boolean)

/** A whole url, or a relative one with a query that sets a name. */
const PLAINLY_A_URL = /^(https?:\/\/\S+|[^\s?:]*\?[^\s=]+=\S*)$/i

/**
 * A cursor in base64 may start with a slash too. Unlike a path, it has capitals and nothing of the
 * page's own.
 */
const isPath = (text: string, page: string): boolean => {
  const own = new URL(page).pathname.split('/').filter(Boolean)
  const mayBeCursor = /^[a-z\d+/]*=*$/i.test(text) && /[A-Z+=]/.test(text)
  return /^\/\S+$/.test(text) && (!mayBeCursor || own.includes(text.split('/')[1] as string))
}

/** The url that one of these fields of `page` leads to. A cursor or a number is none. */
export const nextInBody = (fields: unknown[], page: string): string | undefined => {
  const link = fields.find(
    (field): field is string =>
      typeof field === 'string' && (PLAINLY_A_URL.test(field) || isPath(field, page)),
  )
  return link && resolveLink(link, page).split('#')[0]
}
