import { isHome, split } from '../client/address.js'
import { merge } from '../client/merge.js'
import type { Options } from '../client/types.js'
import { isSameOrigin } from '../core/http/urls.js'
import { listHeaders } from './values.js'
import { warn } from './warn.js'

/** An iterator is left alone, and a query that the client will refuse counts as none. */
const namesOf = (query: Options['query']): string[] => {
  try {
    return 'next' in Object(query) && Symbol.iterator in Object(query)
      ? []
      : [...merge(new URLSearchParams(), query)].map(([name]) => name)
  } catch {
    return []
  }
}

/** Checks what the client's own headers and query come to at `url`, which was made of the call's `target`. */
export const checkUrl = (
  url: string,
  target: string | URL,
  defaults: Options,
  options: Options,
): void => {
  const [, , origin = '', typed] = split(target)
  const inherited = namesOf(defaults.query)
  if (/^(data|blob):/.test(origin)) {
    if (split(url)[3] !== typed) warn('queryOnData')
  } else if (isHome(url, defaults.base)) {
    const [inUrl, sent] = [new URLSearchParams(typed), new URLSearchParams(split(url)[3])]
    const isTwice = (name: string): boolean =>
      inUrl.has(name) &&
      sent.getAll(name).length > inUrl.getAll(name).length &&
      !namesOf(options.query).includes(name)
    if (inherited.some(isTwice)) warn('repeatedQuery')
  } else if (
    isSameOrigin(url, defaults.base) &&
    (inherited.length || listHeaders(defaults.headers).length)
  )
    warn('otherSpelling')
}
