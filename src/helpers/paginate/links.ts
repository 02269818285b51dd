import { split } from '../../client/address.js'
import { readParameters } from '../../core/http/parameters.js'
import type { Field } from './envelope.js'

// A quoted string may hold commas, semicolons and escaped quotes.
const LINK = /<([^<>]*)>((?:"(?:\\.|[^"\\])*"?|[^",])*)/g

/** React Native's `URL` would put any relative url after the whole of its base. */
const resolveLink = (link: string, page: string): string => {
  const [, path, origin] = split(page)
  const start = link.startsWith('?') ? path : /^\/(?![/\\])/.test(link) ? origin : ''
  return new URL((start ?? '') + link, page).href.replace(/#.*/s, '')
}

/**
 * The first link from `page` whose `rel` includes `next`, in a `Link` header (RFC 8288). It is
 * `false` for one that is said to be empty, which Sentry sends on the last page.
 */
export const nextLink = (header: string, page: string): string | false | undefined => {
  for (const [, target = '', text = ''] of header.matchAll(LINK)) {
    const parameters = readParameters(text)
    if (!/(^|\s)next(\s|$)/i.test(parameters.get('rel') ?? '')) continue
    // An anchor makes it the link of another resource, or of a part of this one.
    if (new URL(parameters.get('anchor') ?? '', page).href !== new URL('', page).href) continue
    return parameters.get('results') !== 'false' && resolveLink(target, page)
  }
  return undefined
}

/** A whole url, or a relative one with a query that sets a name. OData leaves spaces in a query. */
const PLAINLY_A_URL = /^(https?:\/\/[^\s?]+(\?.*)?|[^\s?:]*\?[^\s=]+=.*)$/i

/**
 * A cursor in base64 may start with a slash too. Unlike a path, it has capitals and nothing of the
 * page's own.
 */
const isPath = (text: string, page: string): boolean => {
  const own = new URL(page).pathname.split('/').filter(Boolean)
  const mayBeCursor = /^[a-z\d+/]*=*$/i.test(text) && /[A-Z+=]/.test(text)
  return /^\/\S+$/.test(text) && (!mayBeCursor || own.includes(text.split('/')[1] as string))
}

/** The text that a field holds, itself or in a link object. */
const textIn = (value: unknown): unknown => {
  const { href, url, uri, link, path, templated } = Object(value) as Record<string, unknown>
  const text = [value, href, url, uri, link, path].find((each) => typeof each === 'string')
  // HAL's optional parts, such as `{&sort}`, may be left out.
  return templated && text ? `${text}`.replace(/{[^{}]*}/g, '') : text
}

/** The url that a field of `page` leads to. A cursor or a number is none. */
export const linkInField = ({ name, value, holder }: Field, page: string): string | undefined => {
  const text = textIn(value)
  if (typeof text !== 'string' || /(token|cursor|marker|key)$/.test(name)) return undefined
  const isCalledLink =
    /(ur[il]|link|href|path)$/.test(name) || text === (value as Field['holder']).href
  if (!(PLAINLY_A_URL.test(text) || isPath(text, page) || (isCalledLink && /[/.]/.test(text))))
    return undefined
  // Confluence's paths go after `base`, unless they start with the base's own path.
  const [, base = '', origin] = split(typeof holder.base === 'string' ? holder.base : '')
  const root = base.replace(/\/$/, '')
  const isUnderBase =
    origin && /^\/(?!\/)/.test(text) && !text.startsWith(`${root.slice(origin.length)}/`)
  return resolveLink(isUnderBase ? root + text : text, page)
}
